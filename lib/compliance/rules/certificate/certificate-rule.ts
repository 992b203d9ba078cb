import type { CertificateSummary } from '@/lib/metadata/summary';
import { type Rule } from '../../rule';
import { keyRule } from '../key/key-rule';

export function certificateRule(
  id: string,
  fault: (certificate: CertificateSummary, now: Date) => string | false,
): Rule {
  const rule = keyRule(id, ({ certificate }, { now }) => certificate !== null && fault(certificate, now));
  return {
    id,
    run: (setting) => (setting.entity.keys.some(({ certificate }) => certificate) ? rule.run(setting) : null),
  };
}
