import { FedregError } from '@/lib/errors';

export type ProbeErrorCode =
  'off' | 'refused' | 'rate-limited' | 'unreachable' | 'untrusted' | 'too-large' | 'timed-out';

/** Its message is fit for whoever asked for the probe: it holds nothing of a response's body, and no resolved address. */
export class ProbeError extends FedregError<ProbeErrorCode> {
  override readonly name = 'ProbeError';
}
