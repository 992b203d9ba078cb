export interface Challenge {
  recordName: string;
  fileUrl: string;
  /** The value of the record, or a line of the file. */
  value: string;
}

/** What an organisation publishes to prove that it controls a domain. */
export function challengeFor({ name, token }: { name: string; token: string }): Challenge {
  return {
    recordName: `_fedreg.${name}`,
    fileUrl: `https://${name}/.well-known/fedreg-verification.txt`,
    value: `fedreg-verification=${token}`,
  };
}
