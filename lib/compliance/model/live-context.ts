export type ProbeKind = keyof ProbeFacts;

export type OldProtocol = 'SSL 2' | 'SSL 3' | 'TLS 1.0' | 'TLS 1.1';

/** What each kind of probe records. It judges nothing, so a result holds under any profile. Stored results have this shape. */
export interface ProbeFacts {
  tls: {
    /** Whether it could be spoken to only with what browsers have dropped. */
    outdated: boolean;
    /** OpenSSL's code for what is wrong with the chain. */
    chainFault: string | null;
    namesHost: boolean;
    notAfter: string;
    keyFingerprint: string;
    /** Null where the server neither accepted nor refused it. */
    oldProtocols: Record<OldProtocol, boolean | null>;
  };
  metadata: { keys: string[]; endpoints: string[] };
  logo: { mediaType: string; width: number; height: number; bytes: number };
  page: { status: number };
}

/** `wrong` is an answer that is not what was asked for. */
export type ProbeResult<Kind extends ProbeKind = ProbeKind> =
  { facts: ProbeFacts[Kind] } | { wrong: string } | { unreachable: string };

/** The last results, by `probeName`. So none is ever shown for another address than the one that was probed. */
export type LiveContext = Record<string, (ProbeResult & { at: string }) | undefined>;

export const probeName = (kind: ProbeKind, address: string): string => `${kind} ${address}`;
