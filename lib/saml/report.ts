import { FedregError } from '@/lib/errors';

export type ProblemCode =
  | 'unreadable'
  | 'unsigned'
  | 'bad-signature'
  | 'undecryptable'
  | 'other-request'
  | 'issuer'
  | 'status'
  | 'weak-signature'
  | 'destination'
  | 'audience'
  | 'time'
  | 'conditions'
  | 'authentication';

/** Why a response must sign nobody in. The message holds no attribute value and no NameID. */
export interface Problem {
  code: ProblemCode;
  message: string;
}

/** A problem after which the rest of a response cannot be trusted. */
export class SamlResponseError extends FedregError<ProblemCode> {
  override readonly name = 'SamlResponseError';
}

export interface VerifiedSignature {
  covers: 'Response' | 'Assertion';
  /** URIs. */
  algorithm: string;
  digest: string;
  /** SHA-256 of the certificate's DER in lower-case hex. */
  certificate: string;
  /** SHA-1, or an RSA key of under 2048 bits. */
  weak: boolean;
}

export interface NameId {
  value: string;
  format: string | null;
  nameQualifier: string | null;
  spNameQualifier: string | null;
}

export interface AssertedAttribute {
  name: string;
  friendlyName: string | null;
  values: string[];
}

/** `nameId.value` and the attributes' `values` are personal data: never store or log them. */
export interface AssertionReport {
  nameId: NameId | null;
  /** ISO 8601. */
  authnInstant: string | null;
  authnContext: string | null;
  attributes: AssertedAttribute[];
}

/** What a response showed. Only one without problems may sign anyone in. */
export interface ResponseReport {
  problems: Problem[];
  /** The codes from the outermost in. Many IdPs sign only assertions, so this alone may be unsigned, and says so. */
  status: { codes: string[]; signed: boolean } | null;
  signatures: VerifiedSignature[];
  /** The URIs of the cipher and the key transport. Null where the assertion came in the clear, or none came. */
  encryption: { algorithms: string[] } | null;
  /** By how much the signed IssueInstant is ahead of our clock. */
  clockOffsetSeconds: number | null;
  /** Null unless the IdP signed one for this very request. */
  assertion: AssertionReport | null;
}
