'use server';

import { z } from 'zod';
import { signOut } from '@/lib/auth/next-auth';
import { endOwnSessions } from '@/lib/auth/sessions';
import { beginLink, linkInput } from '@/lib/registry/federated/begin-link';
import { unlinkIdentity, unlinkInput } from '@/lib/registry/federated/unlink-identity';
import { action } from '@/lib/web/action';
import { browserToken } from '@/lib/web/browser-token';

export const signOutAction = action(
  z.object({ everywhere: z.coerce.boolean().default(false) }),
  async (actor, { everywhere }) => {
    await signOut({ redirect: false });
    if (everywhere) await endOwnSessions(actor);
  },
  () => '/',
);

export const beginLinkAction = action(linkInput, async (actor, input) => beginLink(actor, input, await browserToken()));

export const unlinkAction = action(unlinkInput, unlinkIdentity);
