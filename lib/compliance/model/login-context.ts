import { z } from 'zod';

const text = z.string();

/** An ordinary sign-in, one with ForceAuthn, and one that asks for a context that nobody can meet. */
export const roundNames = ['ordinary', 'forced', 'impossible'] as const;
export type RoundName = (typeof roundNames)[number];

/** The parts of the metadata that a result is tied to. The lists are sorted. */
const tested = z.object({
  entityID: text,
  /** By key fingerprint, so that a new certificate for the same key changes nothing. */
  signingKeys: z.array(text),
  endpoints: z.array(text),
});
export type Tested = z.infer<typeof tested>;

const seenAttribute = z.object({
  name: text,
  /** How many values were not empty. */
  count: z.number(),
  /** The length of the longest, in characters. */
  longest: z.number(),
  /** Of a scoped attribute: what followed each @. Null stands for values from which no domain could safely be kept. */
  scopes: z.array(text.nullable()).optional(),
});
export type SeenAttribute = z.infer<typeof seenAttribute>;

/** Times are ISO 8601. `askedAt` and `at` are by the portal's clock, and the rest by the identity provider's. */
const timed = z.object({ askedAt: text, at: text });

const signedIn = timed.extend({
  outcome: z.literal('signed-in'),
  /** The algorithms of every signature and digest. */
  algorithms: z.array(text),
  /** The fingerprint of the key that signed. */
  signedBy: text,
  encrypted: z.boolean(),
  /** Positive where the identity provider is ahead. */
  clockOffsetSeconds: z.number(),
  nameIdFormat: text.nullable(),
  authnInstant: text.nullable(),
  authnContext: text.nullable(),
  attributes: z.array(seenAttribute),
  /** Why a careful service would refuse it, although it is genuine. */
  cautions: z.array(text),
});
export type SignedIn = z.infer<typeof signedIn>;

const round = z.discriminatedUnion('outcome', [
  signedIn,
  // The identity provider answered with an error. The status codes come outermost first.
  timed.extend({ outcome: z.literal('declined'), status: z.array(text) }),
  // The portal could not trust the response, so nothing in it counts.
  timed.extend({ outcome: z.literal('refused'), reason: text }),
]);
export type Round = z.infer<typeof round>;

/** What the last test sign-in showed. It is stored in this shape, and holds no attribute value. */
export const loginContext = z.object({ tested, rounds: z.partialRecord(z.enum(roundNames), round) });
export type LoginContext = z.infer<typeof loginContext>;
