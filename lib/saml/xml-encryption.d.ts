// The library's `decrypt` reads only the first EncryptedKey and knows few digests. This module is not in its documented
// interface, so decrypt.test.ts must pass before the library is updated.
declare module 'xml-encryption/lib/oaep.js' {
  export function privateDecryptOaep(
    privateKey: string,
    ciphertext: Buffer,
    options: { oaepHash: string; mgf1Hash: string; oaepLabel: Buffer },
  ): Buffer;
}
