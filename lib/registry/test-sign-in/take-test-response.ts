import { Refusal } from '@/lib/errors';
import type { ResponseHandler } from '@/lib/saml/exchange';
import { begunRoundOf } from './begin-round';
import { recordRound } from './record-round';
import { sealValues } from './shown-values';

/** A test sign-in never opens a session. The values go in the fragment, which reaches no server's log. */
export const takeTestResponse: ResponseHandler = async (arrival) => {
  const { requestId, round: name } = begunRoundOf(arrival);
  const page = `/requests/${requestId}/test-sign-in`;
  try {
    const { outcome } = await recordRound(arrival);
    const assertion = name === 'ordinary' && outcome === 'signed-in' && arrival.report.assertion;
    return { goTo: assertion ? `${page}#values=${await sealValues(assertion, arrival.browser)}` : page };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { goTo: `${page}?unrecorded` };
  }
};
