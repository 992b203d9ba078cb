'use server';

import { z } from 'zod';
import { localPath } from '@/lib/auth/local-path';
import { signIn } from '@/lib/auth/next-auth';
import { email, text } from '@/lib/input';
import { getFederation } from '@/lib/registry/federation/get-federation';
import { publicAction } from '@/lib/web/action';
import { pathWith } from '@/lib/web/page';

export const sendLinkAction = publicAction(
  z.object({ email, next: text(2000).optional() }),
  async ({ email, next }) => {
    await getFederation();
    await signIn('email', { email, redirectTo: localPath(next), redirect: false });
  },
  (_, input) => pathWith('/sign-in/sent', input),
);
