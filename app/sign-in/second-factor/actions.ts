'use server';

import { localPath } from '@/lib/auth/local-path';
import { text } from '@/lib/input';
import { giveSecondFactor } from '@/lib/registry/accounts/give-second-factor';
import { codeInput, setUpSecondFactor, setUpSecondFactorInput } from '@/lib/registry/accounts/set-up-second-factor';
import { sessionAction } from '@/lib/web/action';

export const setUpSecondFactorAction = sessionAction(setUpSecondFactorInput, setUpSecondFactor);
export const giveSecondFactorAction = sessionAction(
  codeInput.extend({ next: text(2000).optional() }),
  giveSecondFactor,
  (_, { next }) => localPath(next),
);
