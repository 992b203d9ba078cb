'use server';

import { z } from 'zod';
import { signOut } from '@/lib/sign-in/next-auth';
import { endOwnSessions, endSessionInput } from '@/lib/auth/sessions';
import { createToken, createTokenInput } from '@/lib/registry/accounts/create-token';
import { erasePerson } from '@/lib/registry/accounts/erase-account';
import { removeSecondFactor } from '@/lib/registry/accounts/remove-second-factor';
import { revokeToken, revokeTokenInput } from '@/lib/registry/accounts/revoke-token';
import { codeInput } from '@/lib/registry/accounts/set-up-second-factor';
import { action, sessionAction } from '@/lib/web/action';
import { beginLink, linkInput } from '@/lib/registry/saml-sign-in/link-identity';
import { unlinkIdentity, unlinkInput } from '@/lib/registry/saml-sign-in/unlink-identity';
import { browserToken } from '@/lib/web/browser-token';

export const signOutAction = sessionAction(
  z.object({ everywhere: z.coerce.boolean().default(false) }),
  async ({ person, due }, { everywhere }) => {
    await signOut({ redirect: false });
    if (everywhere && !due) await endOwnSessions(person);
  },
  () => '/',
);
export const endSessionAction = action(endSessionInput, endOwnSessions);
export const createTokenAction = action(createTokenInput, createToken);
export const revokeTokenAction = action(revokeTokenInput, revokeToken);
export const removeSecondFactorAction = action(codeInput, removeSecondFactor);
export const eraseAccountAction = action(
  z.object({}),
  (actor) => erasePerson(actor, { person: actor.email }),
  () => '/',
);

export const beginLinkAction = action(linkInput, async (actor, input) => beginLink(actor, input, await browserToken()));

export const unlinkAction = action(unlinkInput, unlinkIdentity);
