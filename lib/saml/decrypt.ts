import { XMLSerializer } from '@xmldom/xmldom';
import { decrypt } from 'xml-encryption';
import { escapeAttribute } from '@/lib/metadata/serialise';
import { anywhere, attributeOf } from './dom';
import { Untrusted } from './report';

const [xenc, xenc11] = ['http://www.w3.org/2001/04/xmlenc#', 'http://www.w3.org/2009/xmlenc11#'];

/** What the metadata offers, best first. */
export const encryptionMethods = [
  `${xenc11}aes256-gcm`,
  `${xenc11}aes128-gcm`,
  `${xenc11}rsa-oaep`,
  `${xenc}rsa-oaep-mgf1p`,
];

/** Some software knows nothing else. CBC does not notice a change, so it needs a signature around it. */
const underSignature = [`${xenc}aes256-cbc`, `${xenc}aes128-cbc`];

export function undecryptable(): Untrusted {
  return new Untrusted(
    'undecryptable',
    "The assertion does not decrypt to a valid answer to this request. Give the identity provider the portal's current metadata.",
  );
}

/** Refuses any that is not safe here. */
export function algorithmsOf(encrypted: Element, signed: boolean): string[] {
  const allowed = signed ? [...encryptionMethods, ...underSignature] : encryptionMethods;
  const used = anywhere(encrypted, 'EncryptionMethod').map((method) => attributeOf(method, 'Algorithm') ?? '');
  if (used.every((uri) => allowed.includes(uri))) return [...new Set(used)];
  throw new Untrusted(
    'undecryptable',
    'The assertion is encrypted in a way that is not safe. Use AES-GCM with RSA-OAEP.',
  );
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

/** Tries each key. It gives a document whose root stands for `place` and holds the plain text. */
export async function decryptAssertion(encrypted: Element, place: Element, keys: string[]): Promise<string> {
  const xml = new XMLSerializer().serializeToString(encrypted);
  for (const key of keys) {
    const plain = await new Promise<string | undefined>((resolve) => {
      const options = { key, disallowDecryptionWithInsecureAlgorithm: false, warnInsecureAlgorithm: false };
      decrypt(xml, options, (_error, text) => resolve(text));
    });
    if (plain) return `<Decrypted${declarationsAt(place)}>${plain.replace(/^<\?xml\s[^>]*>/, '')}</Decrypted>`;
  }
  throw undecryptable();
}
