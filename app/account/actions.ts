'use server';

import { z } from 'zod';
import { signOut } from '@/lib/auth/next-auth';
import { endOwnSessions } from '@/lib/auth/sessions';
import { action } from '@/lib/web/action';

export const signOutAction = action(
  z.object({ everywhere: z.coerce.boolean().default(false) }),
  async (actor, { everywhere }) => {
    await signOut({ redirect: false });
    if (everywhere) await endOwnSessions(actor);
  },
  () => '/',
);
