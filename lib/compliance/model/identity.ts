import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { collapse } from '@/lib/metadata/xml/tree';
import { type Code, fillIn, type Params } from './cause';
import releasedMessages from './released-messages.json' with { type: 'json' };
import type { Finding } from './report';

// A finding is its requirement, rule, code, value, parameters and place, and never its message.
//
// Version 0.1.0 hashed the English message into each key, and stored those keys in drafts, revisions and decisions. A
// draft has nothing but the hash. So released-messages.json keeps that version's text for each code that allows an
// exception, from which the old key is computed. It is a stored format: never edit it.

interface Identified {
  rule: string;
  code: Code;
  value: string | null;
  params: Params;
}

export const digestOf = (parts: unknown[]): string =>
  bytesToHex(sha256(utf8ToBytes(JSON.stringify(parts)))).slice(0, 32);

/** What a rule found, whichever requirement asked for it and wherever it stands. */
export function factsOf({ rule, code, value, params }: Identified): string {
  const { label: _wording, ...facts } = params;
  return JSON.stringify([
    rule,
    code,
    value && collapse(value),
    Object.entries(facts).sort(([a], [b]) => (a < b ? -1 : 1)),
  ]);
}

export function identityOf(requirement: string, facts: string, place: string | number): Pick<Finding, 'fault' | 'key'> {
  const fault = digestOf([requirement, facts]);
  return { fault, key: digestOf([fault, place]) };
}

/** The parts that version 0.1.0 put together in code. */
function olderWords({ code, value, params: { months, advised, chainFault, namesHost, outdated } }: Identified): string {
  if (code.startsWith('scope-')) return value?.trim().slice(0, 200) ?? '';
  if (code === 'validity-too-short') return months === 12 ? 'a year' : `${String(months)} months`;
  if (code === 'extension-misplaced') {
    if (value === 'Scope') return 'the EntityDescriptor or the IDPSSODescriptor';
    if (value?.endsWith('Method')) return 'the EntityDescriptor or a role';
    return advised === 'role' ? 'a role' : `the ${String(advised)}`;
  }
  const chain: Record<string, string | undefined> = {
    CERT_HAS_EXPIRED: 'or one of its chain has expired',
    CERT_NOT_YET_VALID: 'or one of its chain is not valid yet',
    DEPTH_ZERO_SELF_SIGNED_CERT: 'is self-signed',
    UNABLE_TO_VERIFY_LEAF_SIGNATURE: 'comes without its intermediate certificate, or from an unknown authority',
  };
  const fault = String(chainFault);
  return [
    chainFault && `Its certificate ${chain[fault] ?? `does not chain to a trusted authority (${fault})`}.`,
    !namesHost && 'Its certificate is for another name.',
    outdated && 'It speaks no TLS that browsers still do.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** How version 0.1.0 named this finding. Undefined where it had no such finding, or allowed no exception to it. */
export function releasedIdentityOf(
  requirement: string,
  found: Identified,
  place: string | number,
): Finding['released'] {
  const { rule, code, value, params } = found;
  const text = (releasedMessages as Partial<Record<Code, string>>)[code];
  if (!text) return undefined;
  const message = fillIn(text, { ...params, older: olderWords(found) }, value);
  return { message, key: digestOf([requirement, rule, place, value && collapse(value), message]) };
}

/** Whether a stored key, of this version or an earlier one, is that of this finding. */
export function hasKey({ key, released }: Finding, stored: string): boolean {
  return stored === key || stored === released?.key;
}

/** The reason that a draft gives for an exception to this finding. */
export function reasonFor({ key, released }: Finding, reasons: Record<string, string>): string {
  return reasons[key] ?? (released && reasons[released.key]) ?? '';
}
