import { audit } from '@/lib/audit/audit';
import { certificateRecipe } from '@/lib/compliance/certificate-command';
import { resolvePolicy } from '@/lib/compliance/policy';
import { db, transaction } from '@/lib/db/client';
import { digestOf, sha256 } from '@/lib/digest';
import { tell } from '@/lib/mail/tell';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { serviceAddresses } from '@/lib/saml/addresses';
import { type OpenKey, openKeys, published, sealKey } from '@/lib/saml/keys';
import { makeKey } from '@/lib/saml/make-key';
import { openCertificate } from '@/lib/saml/verify-signature';
import { day } from '@/lib/text/dates';

/** How long the metadata has both the old and the new certificate. */
export const overlapDays = 60;
/** Policies warn of a certificate in its last month, so it leaves the metadata before that. */
const marginDays = 31;

/** The keys for the metadata. A new key is made if none suits the profile and lasts long enough. */
export async function renewKeys(now = new Date()): Promise<OpenKey[]> {
  const federation = await getFederation();
  const { entityID } = serviceAddresses(federation.baseUrl);
  const recipe = certificateRecipe(resolvePolicy(federation));
  const madeFor = digestOf({ entityID, ...recipe });
  // A profile with very short-lived certificates must not make each new one due at once.
  const share = Math.min(1, recipe.days / 365);
  const overlapEnd = new Date(now.getTime() + overlapDays * share * day);
  const lasts = (key: OpenKey): boolean => key.madeFor === madeFor && key.publishedUntil > overlapEnd;

  const known = await openKeys(now);
  if (known.some(lasts)) return published(known, now);
  await transaction(async (tx) => {
    await tx.$executeRaw`LOCK TABLE "ServiceKey" IN EXCLUSIVE MODE`;
    if ((await openKeys(now, tx)).some(lasts)) return;
    const replaces = (await tx.serviceKey.count()) > 0;
    const { privateKey, certificate, expires } = await makeKey(entityID, recipe, now);
    await tx.serviceKey.deleteMany({ where: { expires: { lte: now } } });
    await tx.serviceKey.updateMany({
      where: { publishedUntil: { gt: overlapEnd } },
      data: { publishedUntil: overlapEnd },
    });
    const publishedUntil = new Date(expires.getTime() - marginDays * share * day);
    await tx.serviceKey.create({
      data: { certificate, sealedKey: await sealKey(privateKey, expires), madeFor, publishedUntil, expires },
    });
    await audit(tx, null, 'service-key.created', { after: { fingerprint: sha256(openCertificate(certificate).raw) } });
    const body = `The portal's own service provider metadata has a new certificate. If the portal is registered in a federation, update its metadata there before ${overlapEnd.toISOString().slice(0, 10)}.`;
    const email = { subject: 'The portal has a new SAML certificate', body, path: '/admin/service' };
    if (replaces) await tell(tx, null, { roles: { has: 'admin' } }, email);
  });
  return published(await openKeys(now), now);
}

/** A portal whose metadata nobody has fetched needs no key. */
export async function renewKeysInUse(): Promise<void> {
  if ((await db().serviceKey.count()) > 0) await renewKeys();
}
