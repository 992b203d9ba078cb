'use server';

import { z } from 'zod';
import { localPath } from '@/lib/auth/local-path';
import { signIn } from '@/lib/auth/next-auth';
import { email, text } from '@/lib/input';
import { beginSignIn, signInInput } from '@/lib/registry/federated/begin-sign-in';
import { getFederation } from '@/lib/registry/federation/get-federation';
import { publicAction } from '@/lib/web/action';
import { browserToken } from '@/lib/web/browser-token';
import { pathWith } from '@/lib/web/page';

export const sendLinkAction = publicAction(
  z.object({ email, next: text(2000).optional() }),
  async ({ email, next }) => {
    await getFederation();
    await signIn('email', { email, redirectTo: localPath(next), redirect: false });
  },
  (_, input) => pathWith('/sign-in/sent', input),
);

export const beginSignInAction = publicAction(signInInput, async (input) => beginSignIn(input, await browserToken()));
