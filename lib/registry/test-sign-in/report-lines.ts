import { attributeLabel } from '@/lib/compliance/evidence/attribute-label';
import type { SignedIn } from '@/lib/compliance/model/login-context';
import type { Evidence, Level } from '@/lib/compliance/model/report';
import type { Rule, Setting } from '@/lib/compliance/model/rule';
import type { Profile } from '@/lib/compliance/profiles/profile';
import { signsStrongly } from '@/lib/compliance/rules/login/algorithms';
import { clockWithin } from '@/lib/compliance/rules/login/clock';
import { givesContext } from '@/lib/compliance/rules/login/context-given';
import { honoursForceAuthn } from '@/lib/compliance/rules/login/force-authn';
import { releasesMinimum } from '@/lib/compliance/rules/login/minimum-attributes';
import { refusesImpossibleContext } from '@/lib/compliance/rules/login/no-authn-context';
import { assertsOwnScopes } from '@/lib/compliance/rules/login/scopes';
import { transientNameId } from '@/lib/compliance/rules/login/transient-name-id';
import { unencryptedAssertions } from '@/lib/compliance/rules/login/unencrypted';
import { shortValues } from '@/lib/compliance/rules/login/value-length';

export interface ReportLine {
  label: string;
  words: string[];
  /** The requirements that judge it. None where the profile does not care. */
  requirements: { id: string; level: Level; advisory?: string }[];
  /** Null where the line only informs. */
  outcome: Evidence['outcome'] | null;
}

interface Topic {
  label: string;
  /** A profile's own copy, with its options, takes its place. */
  rule?: Rule;
  /** Shown in place of the rule's words, whose advice only holds where a requirement is behind it. */
  fact?: (seen: SignedIn, setting: Setting) => string;
  /** Shown where the rule finds nothing to judge. */
  empty?: string;
}

function clock({ clockOffsetSeconds: offset }: SignedIn): string {
  if (offset === 0) return "The same as the portal's, to the second.";
  return `${Math.abs(offset)} ${Math.abs(offset) === 1 ? 'second' : 'seconds'} ${offset > 0 ? 'ahead of' : 'behind'} the portal's.`;
}

function signer({ signedBy }: SignedIn, { entity }: Setting): string {
  const key = entity.keys.find(({ keyFingerprint }) => keyFingerprint === signedBy);
  return key?.certificate
    ? `${key.certificate.subject}, ${key.bits} bits, in the certificate with SHA-256 ${key.certificate.fingerprint}`
    : `The key with SHA-256 ${signedBy}`;
}

const topics: Topic[] = [
  {
    label: 'Attributes that came',
    fact: (seen, { attributes }) =>
      seen.attributes.map(({ name }) => attributeLabel(name, attributes)).join(', ') || 'None.',
  },
  { label: 'Minimum attributes', rule: releasesMinimum({ onlyIfNew: [] }), empty: 'The federation names no minimum.' },
  { label: 'Scopes', rule: assertsOwnScopes, empty: 'No scoped attribute came.' },
  { label: 'Length of values', rule: shortValues({ characters: 256 }) },
  { label: 'NameID format', rule: transientNameId, fact: ({ nameIdFormat }) => nameIdFormat ?? 'No NameID came.' },
  {
    label: 'Signature and digest',
    rule: signsStrongly,
    fact: ({ algorithms }) => algorithms.map((uri) => uri.split('#').pop()).join(', '),
  },
  { label: 'Key that signed', fact: signer },
  {
    label: 'Encryption',
    rule: unencryptedAssertions,
    fact: ({ encrypted }) => (encrypted ? 'Encrypted.' : 'Not encrypted.'),
  },
  { label: 'Clock', rule: clockWithin({ seconds: 60 }), fact: clock },
  {
    label: 'Authentication context',
    rule: givesContext,
    fact: ({ authnContext }) => authnContext ?? 'None was given.',
  },
  { label: 'ForceAuthn', rule: honoursForceAuthn },
  { label: 'Impossible context', rule: refusesImpossibleContext },
];

/** The same lines under every profile, each with the requirements that this one has for it. */
export function reportLines(seen: SignedIn, setting: Setting, profile: Profile): ReportLine[] {
  return topics.map(({ label, rule, fact, empty }) => {
    const isRule = ({ id }: Rule): boolean => id === rule?.id;
    const rows = profile.requirements.filter(({ rules }) => rules.some(isRule));
    const judge = rows[0]?.rules.find(isRule) ?? (fact ? undefined : rule);
    const evidence = judge?.observe?.(setting) ?? [];
    const outcome = (['failed', 'pending', 'passed'] as const).find((one) => evidence.some((it) => it.outcome === one));
    const said = evidence.filter((one) => !fact || one.outcome === 'failed').map(({ words }) => words);
    return {
      label,
      words: fact ? [fact(seen, setting), ...said] : said.length > 0 ? said : [empty ?? ''],
      requirements: rows.map(({ id, level, advisory }) => ({ id, level, advisory })),
      outcome: outcome ?? null,
    };
  });
}
