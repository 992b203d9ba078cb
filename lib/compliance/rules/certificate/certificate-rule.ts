import type { CertificateDetails } from '@/lib/metadata/certificates/certificate-details';
import type { EntityKey } from '@/lib/metadata/entity/entity';
import type { CertificateSummary } from '@/lib/metadata/entity/summary';
import type { Rule, RuleHead, Setting } from '../../model/rule';
import { keyRule, type Verdict } from '../key/key-rule';

export type Certified = EntityKey & { certificate: CertificateSummary; details: () => CertificateDetails };

/** With `only`, it applies to certificates of that kind alone. */
export function certificateRule(
  { only, ...head }: RuleHead & { only?: 'self-signed' | 'issued' },
  fault: (key: Certified, setting: Setting) => Verdict,
): Rule {
  const appliesTo = (key: EntityKey): key is Certified =>
    key.certificate !== null && (!only || key.certificate.selfSigned === (only === 'self-signed'));
  return keyRule({ ...head, appliesTo }, fault);
}

export function subjectParts({ details }: Certified, oid: string): CertificateDetails['subject'] {
  return details().subject.filter((part) => part.oid === oid);
}

/** A month that has no such day ends on its last: one month after 31 January is 28 February. */
export function monthsAfter(time: string, months: number): Date {
  const date = new Date(time);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months);
  if (date.getUTCDate() !== day) date.setUTCDate(0);
  return date;
}

export function period({ notBefore, notAfter }: CertificateSummary): { from: string; to: string } {
  return { from: notBefore.slice(0, 10), to: notAfter.slice(0, 10) };
}
