import { X509Certificate } from 'node:crypto';
import { resolvePolicy } from '@/lib/compliance/policy';
import { db } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { feedDefinitions, feedUrl } from '@/lib/publishing/feeds/definitions';
import { announceKey } from '@/lib/publishing/keys/announce-key';
import { noticeDays, trustedCertificates } from '@/lib/publishing/keys/certificates';
import { retireKey } from '@/lib/publishing/keys/retire-key';
import { switchKey } from '@/lib/publishing/keys/switch-key';
import { usableKey } from '@/lib/publishing/keys/usable-key';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { certificateOption } from './inputs';

/** A consumer that trusts through a CA needs each aggregate's name in the certificate (MGMT-10). */
async function noteUnnamedFeeds({ subjectAltName }: X509Certificate, baseUrl: string): Promise<void> {
  const named = subjectAltName?.split(', ') ?? [];
  const missing = (await feedDefinitions(db()))
    .map(({ name }) => feedUrl(baseUrl, name))
    .filter((url) => url.endsWith('.xml') && !named.includes(`URI:${url}`));
  if (missing.length > 0) console.log(`  Its subjectAltName lacks ${missing.join(', ')}`);
}

/** Exits 1 if the current or the next key cannot sign. */
export async function list(): Promise<number> {
  const federation = await getFederation();
  const trusted = await trustedCertificates(db());
  let code = 0;
  if (trusted.length === 0) console.log('There is no signing key yet. The worker makes one.');
  for (const { state, pem, since } of trusted) {
    const certificate = new X509Certificate(pem);
    console.log(`${state}: ${certificate.fingerprint256}`);
    if (since) console.log(`  Since ${since.toISOString()}`);
    console.log(`  Valid until ${new Date(certificate.validTo).toISOString()}`);
    try {
      console.log(`  Key: ${(await usableKey(certificate, () => resolvePolicy(federation), new Date())).place}`);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      console.log(`  Cannot sign: ${error.message}`);
      if (state !== 'previous') code = 1;
    }
    await noteUnnamedFeeds(certificate, federation.baseUrl);
  }
  const retired = await db().rolloverCertificate.findMany({ where: { state: 'retired' }, orderBy: { since: 'desc' } });
  for (const { fingerprint, since } of retired) console.log(`retired: ${fingerprint}\n  Since ${since.toISOString()}`);
  return code;
}

export async function announce({ cert, file }: { cert?: string; file?: boolean }): Promise<number> {
  if (cert !== undefined && file) throw new Refusal('invalid', 'Give either --cert or --file, not both.');
  const { certificate, place, isFirst } = await announceKey({ certificate: await certificateOption(cert), file });
  const { baseUrl } = await getFederation();
  console.log(`${isFirst ? 'current' : 'next'}: ${certificate.fingerprint256}\n  Key: ${place} (back it up)`);
  await noteUnnamedFeeds(certificate, baseUrl);
  if (!isFirst) console.log(`Send members to ${baseUrl}/feeds. In ${noticeDays} days, run \`fedreg key switch\`.`);
  return 0;
}

export async function switchOver(options: { force?: boolean }): Promise<number> {
  const { certificate, place } = await switchKey(options);
  console.log(`current: ${certificate.fingerprint256}\n  Key: ${place}`);
  console.log('The worker now signs everything again. When members have loaded that, run `fedreg key retire`.');
  return 0;
}

export async function retire(options: { next?: boolean; force?: boolean }): Promise<number> {
  console.log(`retired: ${await retireKey(options)}`);
  console.log('Ask members to stop trusting it. Destroy its key, unless the current certificate has the same one.');
  return 0;
}
