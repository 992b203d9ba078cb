import { FedregError } from '@/lib/errors';

export type ProbeErrorCode =
  'off' | 'refused' | 'rate-limited' | 'unreachable' | 'untrusted' | 'too-large' | 'timed-out';

/** The message is safe to show to whoever asked for the probe: it has no response body and no resolved IP address. */
export class ProbeError extends FedregError<ProbeErrorCode> {
  override readonly name = 'ProbeError';
}
