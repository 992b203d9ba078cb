import canonicalize from 'canonicalize';
import type { AuditState } from '@/lib/audit/audit';
import type { Policy } from '@/lib/compliance/policy';
import type { Settings } from './settings';

/** An audit event holds flat values. A profile file stands there whole, so that a past decision can be retraced. */
export function auditedSettings(settings: Settings & Policy): AuditState {
  const { name, baseUrl, registrationAuthority, practiceStatementUrl, separation, profile, advisoryProfiles } =
    settings;
  return {
    ...{ name, baseUrl, registrationAuthority, practiceStatementUrl, separation, profile, advisoryProfiles },
    profileFiles: settings.profileFiles.map((file) => canonicalize(file) ?? ''),
    translations: Object.entries(settings.translations).map(([language, texts]) =>
      `${language}: ${texts.name} ${texts.practiceStatementUrl ?? ''}`.trim(),
    ),
  };
}
