import { readFile } from 'node:fs/promises';
import { rootCertificates } from 'node:tls';
import { config } from '@/lib/config';

/** The `ca` option of a TLS connection. Undefined leaves Node's own. */
export async function trustedCas(): Promise<string[] | undefined> {
  const { caFile } = config().probes;
  return caFile ? [...rootCertificates, await readFile(/* turbopackIgnore: true */ caFile, 'utf8')] : undefined;
}
