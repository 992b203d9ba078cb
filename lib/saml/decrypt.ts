import { createDecipheriv, privateDecrypt } from 'node:crypto';
import { privateDecryptOaep } from 'xml-encryption/lib/oaep.js';
import { escapeAttribute } from '@/lib/metadata/xml/serialise';
import type { Encryption, WrappedKey } from './read-encryption';
import { SamlResponseError } from './report';

const [blockBytes, gcmIvBytes, gcmTagBytes] = [16, 12, 16];

export function undecryptable(): SamlResponseError {
  return new SamlResponseError(
    'undecryptable',
    "The assertion does not decrypt to a valid answer to this request. Give the identity provider the portal's current metadata.",
  );
}

function unwrap({ value, oaepHash, mgf1Hash, oaepLabel }: WrappedKey, key: string): Buffer {
  // Node cannot give the mask function another digest than the label's.
  return oaepHash === mgf1Hash
    ? privateDecrypt({ key, oaepHash, oaepLabel }, value)
    : privateDecryptOaep(key, value, { oaepHash, mgf1Hash, oaepLabel });
}

function decipher({ cipher: { bits, mode }, value }: Encryption, key: Buffer): Buffer {
  if (mode === 'gcm') {
    const gcm = createDecipheriv(`aes-${bits}-gcm`, key, value.subarray(0, gcmIvBytes), { authTagLength: gcmTagBytes });
    gcm.setAuthTag(value.subarray(-gcmTagBytes));
    return Buffer.concat([gcm.update(value.subarray(gcmIvBytes, -gcmTagBytes)), gcm.final()]);
  }
  // XML Encryption fixes only the last byte of the padding, which is its length.
  const cbc = createDecipheriv(`aes-${bits}-cbc`, key, value.subarray(0, blockBytes)).setAutoPadding(false);
  const padded = Buffer.concat([cbc.update(value.subarray(blockBytes)), cbc.final()]);
  const padding = padded.at(-1) ?? 0;
  if (padding < 1 || padding > blockBytes) throw undecryptable();
  return padded.subarray(0, -padding);
}

function plainText(encryption: Encryption, wrapped: WrappedKey, privateKey: string): string | undefined {
  try {
    // Under CBC a wrong key often gives a valid padding. If that alone ended the search, it would be a padding oracle.
    return new TextDecoder('utf-8', { fatal: true }).decode(decipher(encryption, unwrap(wrapped, privateKey)));
  } catch {
    return undefined;
  }
}

/** The plain text may use any prefix that was in scope where it stood. */
function declarationsAt(place: Element): string {
  const inScope = new Map<string, string>();
  for (let at: Node | null = place; at && at.nodeType === at.ELEMENT_NODE; at = at.parentNode) {
    for (const { name, value } of Array.from((at as Element).attributes))
      if (/^xmlns(:|$)/.test(name) && !inScope.has(name)) inScope.set(name, value);
  }
  return [...inScope].map(([name, uri]) => ` ${name}="${escapeAttribute(uri)}"`).join('');
}

/** Tries each of our keys on each wrapped key. It gives a document whose root stands for `place` and holds the plain text. */
export function decryptAssertion(encryption: Encryption, place: Element, privateKeys: string[]): string {
  for (const wrapped of encryption.keys) {
    for (const privateKey of privateKeys) {
      const plain = plainText(encryption, wrapped, privateKey);
      if (plain) return `<Decrypted${declarationsAt(place)}>${plain.replace(/^<\?xml\s[^>]*>/, '')}</Decrypted>`;
    }
  }
  throw undecryptable();
}
