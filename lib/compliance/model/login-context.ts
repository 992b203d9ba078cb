/** An ordinary sign-in, one with ForceAuthn, and one that asks for a context that nobody can meet. */
export const roundNames = ['ordinary', 'forced', 'impossible'] as const;
export type RoundName = (typeof roundNames)[number];

/** The parts of the metadata that a result is tied to. The lists are sorted. */
export interface Tested {
  entityID: string;
  /** By key fingerprint, so that a new certificate for the same key changes nothing. */
  signingKeys: string[];
  endpoints: string[];
}

export interface SeenAttribute {
  name: string;
  /** How many values were not empty. */
  count: number;
  /** The length of the longest, in characters. */
  longest: number;
  /** Of a scoped attribute: what followed each @. Null stands for values from which no domain could safely be kept. */
  scopes?: (string | null)[];
}

/** Times are ISO 8601. `askedAt` and `at` are by the portal's clock, and the rest by the identity provider's. */
interface Timed {
  askedAt: string;
  at: string;
}

export interface SignedIn extends Timed {
  outcome: 'signed-in';
  /** Of every signature and digest. */
  algorithms: string[];
  /** The fingerprint of the key that signed. */
  signedBy: string;
  encrypted: boolean;
  /** Positive where the identity provider is ahead. */
  clockOffsetSeconds: number;
  nameIdFormat: string | null;
  authnInstant: string | null;
  authnContext: string | null;
  attributes: SeenAttribute[];
  /** Why a careful service would refuse it, although it is genuine. */
  cautions: string[];
}

/** The identity provider answered with an error. */
export interface Declined extends Timed {
  outcome: 'declined';
  /** The status codes, outermost first. */
  status: string[];
}

/** The portal could not trust the response, so nothing in it counts. */
export interface Refused extends Timed {
  outcome: 'refused';
  reason: string;
}

export type Round = SignedIn | Declined | Refused;

/** What the last test sign-in showed, as plain JSON. It holds no attribute value. */
export interface LoginContext {
  tested: Tested;
  rounds: Partial<Record<RoundName, Round>>;
}
