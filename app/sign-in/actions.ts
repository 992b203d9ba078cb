'use server';

import { z } from 'zod';
import { localPath } from '@/lib/auth/local-path';
import { limit } from '@/lib/auth/rate-limit';
import { email, text } from '@/lib/input';
import { giveSecondFactor } from '@/lib/registry/accounts/give-second-factor';
import { codeInput, setUpSecondFactor, setUpSecondFactorInput } from '@/lib/registry/accounts/set-up-second-factor';
import { beginSignIn, signInInput } from '@/lib/registry/saml-sign-in/sign-in';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { signIn } from '@/lib/sign-in/next-auth';
import { publicAction, sessionAction } from '@/lib/web/action';
import { browserToken } from '@/lib/web/browser-token';
import { clientAddress } from '@/lib/web/exchange';
import { pathWith } from '@/lib/web/page';

export const setUpSecondFactorAction = sessionAction(setUpSecondFactorInput, setUpSecondFactor);
export const giveSecondFactorAction = sessionAction(
  codeInput.extend({ next: text(2000).optional() }),
  giveSecondFactor,
  (_, { next }) => localPath(next),
);

export const sendLinkAction = publicAction(
  z.object({ email, next: text(2000).optional() }),
  async ({ email, next }) => {
    await getFederation();
    await limit('sign-in-emails-from-ip', clientAddress());
    await limit('sign-in-emails-to-address', email);
    await signIn('email', { email, redirectTo: localPath(next), redirect: false });
  },
  (_, input) => pathWith('/sign-in/sent', input),
);

export const beginSignInAction = publicAction(signInInput, async (input) => {
  await limit('provider-sign-ins', clientAddress());
  return beginSignIn(input, await browserToken());
});
