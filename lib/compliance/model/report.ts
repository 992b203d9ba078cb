import type { MetadataErrorCode } from '@/lib/metadata/error';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import type { Range } from '@/lib/metadata/xml/tree';
import type { FixOffer } from './fix';

export type Severity = 'error' | 'warning' | 'notice';
export type Level = 'MUST' | 'SHOULD' | 'RECOMMENDED';
export const severities: Record<Level, Severity> = { MUST: 'error', SHOULD: 'warning', RECOMMENDED: 'notice' };
export type Enforcement = 'rule' | 'context' | 'live' | 'login' | 'attest' | 'review' | 'portal';

export type EvidenceSource = Extract<Enforcement, 'live' | 'login'>;

/** One thing that a probe or a test sign-in saw, or has yet to see. */
export interface Evidence {
  /** Such as a host, a URL or an attribute's name. */
  subject: string;
  outcome: 'passed' | 'failed' | 'unreachable' | 'pending';
  words: string;
  /** ISO 8601. Absent while it is pending. */
  at?: string;
}

export interface Finding {
  requirement: string;
  rule: string;
  severity: Severity;
  /** The stable name of this kind of problem. */
  code: string;
  /** What is wrong, with the value, and what to do. Nothing may depend on its wording. */
  message: string;
  /** The offending value. Null where the fault is that something is missing. */
  value: string | null;
  /** Counted from 1, in the text that was checked. */
  line: number;
  column: number;
  /** What an editor underlines. */
  range: Range;
  /** Where the registrant fixes the problem. */
  fixIn: 'metadata' | 'form' | 'organisation';
  /** Names the finding whatever the formatting: equal for an upload and its normal form. A request for an exception refers to it. */
  key: string;
  /** Names the finding wherever in the entity it stands, since a change can move it. */
  fault: string;
  /** For an error that allows an exception: its key and its message in version 0.1.0. */
  released?: { key: string; message: string };
  /** Whether a reviewer may grant an exception. */
  exceptable: boolean;
  /** The name of the advisory profile that it comes from. Such a finding is never an error. */
  advisory?: string;
  fix?: FixOffer;
  /** Where it was seen on the entity's servers, and not in its metadata. */
  evidence?: { source: EvidenceSource; unreachable: boolean };
  /** The released revision has this error too, so it does not block a change. */
  inherited?: boolean;
}

export function blocks({ severity, inherited }: Finding): boolean {
  return severity === 'error' && !inherited;
}

export interface ChecklistItem {
  requirement: string;
  title: string;
  /** The heading that it stands under, such as "Keys and certificates". */
  topic: string;
  level: Level;
  enforcement: Enforcement[];
  status: 'met' | 'not-met' | 'unreachable' | 'not-applicable' | 'not-checked';
  evidence?: (Evidence & { source: EvidenceSource })[];
  advisory?: string;
}

/** The result of checking one entity, as plain JSON. */
export interface Report {
  /** Null where the text could not be read as an entity. */
  entity: EntitySummary | null;
  /** Why the text could not be read. */
  refusal?: MetadataErrorCode;
  /** Errors first, then by position. */
  findings: Finding[];
  checklist: ChecklistItem[];
}
