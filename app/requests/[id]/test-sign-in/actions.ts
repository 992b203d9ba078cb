'use server';

import { beginRound, beginRoundInput } from '@/lib/registry/test-sign-in/begin-round';
import { openValues, openValuesInput } from '@/lib/registry/test-sign-in/shown-values';
import { action } from '@/lib/web/action';
import { browserToken, findBrowserToken } from '@/lib/web/browser-token';

export const beginRoundAction = action(beginRoundInput, async (actor, input) =>
  beginRound(actor, input, await browserToken()),
);

export const openValuesAction = action(openValuesInput, async (actor, input) =>
  openValues(actor, input, await findBrowserToken()),
);
