import { fromBase64, withoutArmour } from '../base64';
import { type CertifiedKey, readCertificate, readRefusedCertificate } from '../certificates/certificate';
import { rsaKey, toBigInt } from '../certificates/public-key';
import { childrenAt, descendants, valueOf, type XmlElement } from '../xml/tree';
import type { Entity, EntityKey } from './entity';

/** A certificate that is broken may still have a key that consumers use. */
interface Reading {
  key?: Omit<EntityKey, 'element' | 'uses'>;
  isBroken: boolean;
}

async function readBase64(text: string): Promise<Reading> {
  // PEM armour is a schema fault of its own, and should not hide what the certificate says.
  const attempt = async (read: typeof readCertificate): Promise<CertifiedKey> => read(fromBase64(withoutArmour(text)));
  try {
    return { key: await attempt(readCertificate), isBroken: false };
  } catch {
    return { key: await attempt(readRefusedCertificate).catch(() => undefined), isBroken: true };
  }
}

/**
 * Parsing a certificate is the slowest part of reading an entity. An entity repeats its own for each use and role, and
 * is read again after each edit and in each of its forms. So the latest are remembered, by their text.
 */
const recent = new Map<string, Promise<Reading>>();
const mostCharacters = 500_000;
let characters = 0;

function readCertificateIn({ text }: XmlElement): Promise<Reading> {
  let reading = recent.get(text);
  if (reading) return reading;
  if ((characters += text.length) > mostCharacters) {
    recent.clear();
    characters = text.length;
  }
  // The copy keeps a slice from holding the whole file in memory.
  recent.set(structuredClone(text), (reading = readBase64(text)));
  return reading;
}

function readKeyValue(element: XmlElement): Reading {
  try {
    const [modulus, exponent] = ['ds:Modulus', 'ds:Exponent'].map(
      (name) => childrenAt(element, 'ds:RSAKeyValue', name).map(({ text }) => toBigInt(fromBase64(text)))[0],
    );
    if (!modulus || exponent === undefined) return { isBroken: true };
    return { key: { ...rsaKey(modulus, exponent), certificate: null }, isBroken: false };
  } catch {
    return { isBroken: true };
  }
}

/** Every key that a consumer could take from a KeyDescriptor, however deep it lies. */
export async function readKeys(root: XmlElement): Promise<Pick<Entity, 'keys' | 'brokenKeys'>> {
  const keys: EntityKey[] = [];
  const brokenKeys: Entity['brokenKeys'] = [];
  const unread = new Set(descendants(root, 'ds:X509Certificate'));
  async function read(element: XmlElement): Promise<Reading['key']> {
    const isCertificate = element.name === 'ds:X509Certificate';
    const { key, isBroken } = isCertificate ? await readCertificateIn(element) : readKeyValue(element);
    const reason = isCertificate
      ? 'This certificate does not decode. Copy all of its base64 text again.'
      : 'This key is not a readable RSAKeyValue. Give it as a certificate.';
    if (isBroken) brokenKeys.push({ element, reason });
    unread.delete(element);
    return key;
  }
  for (const descriptor of descendants(root, 'md:KeyDescriptor')) {
    const use = valueOf(descriptor, 'use');
    const uses: EntityKey['uses'] = use === 'signing' || use === 'encryption' ? [use] : ['signing', 'encryption'];
    for (const element of descendants(descriptor)) {
      if (!['X509Certificate', 'KeyValue', 'DEREncodedKeyValue'].includes(element.localName)) continue;
      const key = await read(element);
      if (key) keys.push({ ...key, element, uses });
    }
  }
  for (const element of unread) await read(element);
  return { keys, brokenKeys };
}
