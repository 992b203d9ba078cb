declare module 'xml-encryption' {
  export function decrypt(
    xml: string,
    options: { key: string; disallowDecryptionWithInsecureAlgorithm: boolean; warnInsecureAlgorithm: boolean },
    callback: (error: Error | null, plain?: string) => void,
  ): void;
}
