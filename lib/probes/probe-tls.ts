import { once } from 'node:events';
import { isIP } from 'node:net';
import { connect, type ConnectionOptions } from 'node:tls';
import { sha256 } from '@/lib/digest';
import { trustedCas } from './trusted-cas';
import { checkTarget, type Target } from './check-target';
import { ProbeError } from './error';
import { tryOldProtocols } from './old-protocols';

interface Presented {
  chainFault: string | null;
  namesHost: boolean;
  notAfter: string;
  keyFingerprint: string;
}

async function handshake(
  { host, port, lookup }: Target,
  timeoutMs: number,
  more?: ConnectionOptions,
): Promise<Presented> {
  const socket = connect({
    ...{ host, port, lookup, ca: await trustedCas(), servername: isIP(host) ? undefined : host },
    rejectUnauthorized: false,
    // Node would take a name from the subject, which browsers do not.
    checkServerIdentity: () => undefined,
    ...more,
  }).on('error', () => undefined);
  try {
    await once(socket, 'secureConnect', { signal: AbortSignal.timeout(timeoutMs) });
    const certificate = socket.getPeerX509Certificate();
    if (!certificate) throw new Error('No certificate');
    const nameRules = { subject: 'never', partialWildcards: false } as const;
    return {
      chainFault: socket.authorized ? null : String(socket.authorizationError),
      namesHost: Boolean(isIP(host) ? certificate.checkIP(host) : certificate.checkHost(host, nameRules)),
      notAfter: new Date(certificate.validTo).toISOString(),
      keyFingerprint: sha256(certificate.publicKey.export({ type: 'spki', format: 'der' })),
    };
  } catch (cause) {
    const { code = 'no answer' } = cause as NodeJS.ErrnoException;
    if (code === 'ABORT_ERR')
      throw new ProbeError('timed-out', `There was no answer within ${timeoutMs / 1000} seconds.`);
    throw new ProbeError('unreachable', `The connection to ${host} failed (${code}).`, { cause });
  } finally {
    socket.destroy();
  }
}

/** What a server presents, and which old protocols it accepts. Nothing is sent beyond the handshakes. */
export async function probeTls(
  origin: string,
  timeoutMs = 10_000,
): Promise<Presented & { outdated: boolean; oldProtocols: Awaited<ReturnType<typeof tryOldProtocols>> }> {
  const target = await checkTarget(origin);
  let outdated = false;
  const presented = await handshake(target, timeoutMs).catch((error: unknown) => {
    // A connection that was merely lost says nothing about the server's age.
    const { code } = ((error as Error).cause ?? {}) as NodeJS.ErrnoException;
    if (!code?.startsWith('ERR_SSL')) throw error;
    outdated = true;
    return handshake(target, timeoutMs, { minVersion: 'TLSv1', ciphers: 'ALL:!aNULL@SECLEVEL=0' });
  });
  return { ...presented, outdated, oldProtocols: await tryOldProtocols(target, timeoutMs) };
}
