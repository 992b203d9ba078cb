import type { Adapter, AdapterUser } from 'next-auth/adapters';
import { db, transaction } from '@/lib/db/client';
import type { User } from '@/lib/db/generated/client';
import { sha256 } from '@/lib/digest';
import { currentDevice } from './device';
import { openSession } from './open-session';

// Every account counts as verified, because nobody can sign in to one without proving its address.
function toAdapterUser(user: User): AdapterUser {
  return { id: user.id, email: user.email, emailVerified: user.createdAt };
}

async function findUser(where: { id: string } | { email: string }): Promise<AdapterUser | null> {
  const user = await db().user.findUnique({ where });
  return user && toAdapterUser(user);
}

/** next-auth's storage. Unlike its stock Prisma adapter, this keeps only digests of session tokens. */
export const adapter: Adapter = {
  getUser: (id) => findUser({ id }),
  getUserByEmail: (email) => findUser({ email }),
  createUser: async ({ email }) =>
    toAdapterUser(await db().user.upsert({ where: { email }, create: { email }, update: { email } })),
  updateUser: async ({ id }) => toAdapterUser(await db().user.findUniqueOrThrow({ where: { id } })),

  async createSession(session) {
    const opened = { userId: session.userId, method: 'email', device: await currentDevice() } as const;
    await transaction((tx) => openSession(tx, opened, session.sessionToken));
    return session;
  },
  async getSessionAndUser(sessionToken) {
    const stored = await db().session.findUnique({
      where: { tokenHash: sha256(sessionToken) },
      include: { user: true },
    });
    return (
      stored && {
        session: { sessionToken, userId: stored.userId, expires: stored.expires },
        user: toAdapterUser(stored.user),
      }
    );
  },
  // A session has a fixed life: using it does not extend it.
  updateSession: () => null,
  async deleteSession(sessionToken) {
    await db().session.deleteMany({ where: { tokenHash: sha256(sessionToken) } });
  },

  // `emailSignInLink` stores the token.
  createVerificationToken: (token) => token,
  async useVerificationToken({ token }) {
    const [used] = await db().$queryRaw<
      { email: string; expires: Date }[]
    >`DELETE FROM "SignInToken" WHERE hash = ${token} RETURNING email, expires`;
    return used ? { identifier: used.email, token, expires: used.expires } : null;
  },
};
