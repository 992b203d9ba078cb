import { z } from 'zod';

const oldProtocols = z.record(z.enum(['SSL 2', 'SSL 3', 'TLS 1.0', 'TLS 1.1']), z.boolean().nullable());

/** What each kind of probe records. It judges nothing, so a result holds under any profile. Stored results have this shape. */
export const probeFacts = z.object({
  tls: z.object({
    /** Whether the server accepted only protocols or ciphers that browsers have dropped. */
    outdated: z.boolean(),
    /** OpenSSL's code for what is wrong with the chain. */
    chainFault: z.string().nullable(),
    namesHost: z.boolean(),
    notAfter: z.string(),
    keyFingerprint: z.string(),
    /** Null where the server neither accepted nor refused the protocol. */
    oldProtocols,
  }),
  metadata: z.object({ keys: z.array(z.string()), endpoints: z.array(z.string()) }),
  logo: z.object({ mediaType: z.string(), width: z.number(), height: z.number(), bytes: z.number() }),
  page: z.object({ status: z.number() }),
});
export type ProbeFacts = z.infer<typeof probeFacts>;
export type ProbeKind = keyof ProbeFacts;

/** `wrong` is an answer that is not what was asked for. */
export type ProbeResult<Kind extends ProbeKind = ProbeKind> =
  { facts: ProbeFacts[Kind] } | { wrong: string } | { unreachable: string };

/** The last results, by `probeName`. So none is ever shown for another address than the one that was probed. */
export type LiveContext = Record<string, (ProbeResult & { at: string }) | undefined>;

export const probeName = (kind: ProbeKind, address: string): string => `${kind} ${address}`;
