import type { Transaction } from '@/lib/db/client';
import { digestOf, sha256 } from '@/lib/digest';
import { Refusal } from '@/lib/errors';
import { readListing } from '@/lib/registry/entities/directory';
import { blockedKeys } from '@/lib/registry/evidence/evidence-context';
import type { Arrival } from '@/lib/saml/exchange';
import { identifiersIn } from '@/lib/saml/identifiers';
import { readIdp } from '@/lib/saml/read-idp';
import type { ProblemCode } from '@/lib/saml/report';
import { openCertificate } from '@/lib/saml/verify-signature';
import type { FailureCode } from './failures';

/** An identity provider as the feeds have it, without any key that has been blocked since. */
export async function publishedIdp(
  tx: Transaction,
  entityKey: string,
): Promise<Awaited<ReturnType<typeof readIdp>> & { name: string }> {
  const { xml, name } = await readListing(tx, entityKey, 'published identity provider');
  return { ...(await readIdp(xml, await blockedKeys(tx))), name };
}

export interface Identity {
  kind: string;
  digest: string;
}

const reasons: Partial<Record<ProblemCode, FailureCode>> = {
  status: 'declined',
  time: 'time',
  'weak-signature': 'weak',
};

/** The person whom a response names, with the best identifier first, or why the response is refused. */
export async function identify(
  tx: Transaction,
  entityKey: string,
  { exchange, report }: Arrival,
): Promise<{ idpName: string; identities: [Identity, ...Identity[]] } | FailureCode> {
  const [problem] = report.problems;
  if (problem || !report.assertion) return (problem && reasons[problem.code]) ?? 'untrusted';

  // The lock makes a concurrent suspension finish before this sign-in, or wait for it.
  await tx.$executeRaw`SELECT FROM "Entity" WHERE key = ${entityKey}::uuid FOR SHARE`;
  const current = await publishedIdp(tx, entityKey).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
  });
  const certificates = current?.idp.certificates.map((text) => sha256(openCertificate(text).raw));
  if (!current || !report.signatures.every(({ certificate }) => certificates?.includes(certificate)))
    return 'unpublished';

  // With the entity's key in the digest, a later entity with the same entityID gets none of these links.
  const [best, ...others] = identifiersIn(report.assertion, exchange, current.scopes).map(({ kind, value }) => ({
    kind,
    digest: digestOf({ entityKey, issuer: exchange.idp.entityID, kind, value }),
  }));
  return best ? { idpName: current.name, identities: [best, ...others] } : 'no-identifier';
}
