import { RateLimiterMemory } from 'rate-limiter-flexible';
import { config } from '@/lib/config';
import { ProbeError } from './error';

export const probesPerMinute = { host: 60, process: 1200 };

const perHost = new RateLimiterMemory({ points: probesPerMinute.host, duration: 60 });
const perProcess = new RateLimiterMemory({ points: probesPerMinute.process, duration: 60 });

/** Throws unless probes are on and within their rate limits. Call it before any contact with the host. */
export async function admit(host: string, unmetered = false): Promise<void> {
  if (!config().probes.on) throw new ProbeError('off', 'This portal is set to contact no other host.');
  if (unmetered) return;
  try {
    await perHost.consume(host.toLowerCase().replace(/\.$/, ''));
    await perProcess.consume('all');
  } catch {
    throw new ProbeError(
      'rate-limited',
      `The portal has made too many checks to ask ${host} now. Try again in a minute.`,
    );
  }
}
