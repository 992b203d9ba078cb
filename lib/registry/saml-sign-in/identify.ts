import type { Transaction } from '@/lib/db/client';
import { digestOf, sha256 } from '@/lib/digest';
import { Refusal } from '@/lib/errors';
import type { Arrival } from '@/lib/saml/exchange';
import { identifiersIn } from '@/lib/saml/identifiers';
import type { ProblemCode } from '@/lib/saml/report';
import { openCertificate } from '@/lib/saml/verify-signature';
import type { FailureCode } from './failures';
import { publishedIdp } from './published-idp';

export interface Identity {
  kind: string;
  digest: string;
}

const reasons: Partial<Record<ProblemCode, FailureCode>> = {
  status: 'declined',
  time: 'time',
  'weak-signature': 'weak',
};

/** Who a response says that this is, the best identifier first, or why it is not believed. */
export async function identify(
  tx: Transaction,
  entityKey: string,
  { exchange, report }: Arrival,
): Promise<{ idpName: string; identities: [Identity, ...Identity[]] } | FailureCode> {
  const [problem] = report.problems;
  if (problem || !report.assertion) return (problem && reasons[problem.code]) ?? 'untrusted';

  // A suspension that is under way either comes first, or waits.
  await tx.$executeRaw`SELECT FROM "Entity" WHERE key = ${entityKey}::uuid FOR SHARE`;
  const current = await publishedIdp(tx, entityKey).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
  });
  const certificates = current?.idp.certificates.map((text) => sha256(openCertificate(text).raw));
  if (!current || !report.signatures.every(({ certificate }) => certificates?.includes(certificate)))
    return 'unpublished';

  // With the entity's key in the digest, whoever later registers the same entityID inherits nobody.
  const [best, ...others] = identifiersIn(report.assertion, exchange, current.scopes).map(({ kind, value }) => ({
    kind,
    digest: digestOf({ entityKey, issuer: exchange.idp.entityID, kind, value }),
  }));
  return best ? { idpName: current.name, identities: [best, ...others] } : 'no-identifier';
}
