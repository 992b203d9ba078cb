import type { X509Certificate } from 'node:crypto';
import { db } from '@/lib/db/client';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { selfSignedCertificate } from '@/lib/trust/self-signed-certificate';
import { assertMaySign, type PrivateKey } from '@/lib/trust/signing-key';
import { feedDefinitions, feedUrl, standardFeeds } from '../feeds/definitions';

/** The certificate also names the combined feed before it exists, so that adding an upstream feed needs no rollover. */
export async function makeCertificate(key: PrivateKey, now: Date): Promise<X509Certificate> {
  const { baseUrl } = await getFederation();
  const feeds = [...standardFeeds, ...(await feedDefinitions(db()))].filter(({ name }) => name.endsWith('.xml'));
  const names = new Set(feeds.map(({ name }) => feedUrl(baseUrl, name)));
  const commonName = `Metadata signer, ${new URL(baseUrl).hostname}`.slice(0, 64);
  const certificate = await selfSignedCertificate(key, commonName, [...names], now);
  assertMaySign(certificate, now);
  return certificate;
}
