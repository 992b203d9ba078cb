import { fromBase64, withoutArmour } from '../base64';
import { readCertificate, readRefusedCertificate } from '../certificates/certificate';
import { rsaKey, toBigInt } from '../certificates/public-key';
import { childrenAt, descendants, valueOf, type XmlElement } from '../xml/tree';
import type { Entity, EntityKey, KeyFault } from './entity';

/** A certificate with a fault may still have a key that consumers use. */
interface Reading {
  key?: Omit<EntityKey, 'element' | 'uses'>;
  fault?: KeyFault;
}

async function readBase64(text: string): Promise<Reading> {
  try {
    // PEM armour is a schema fault of its own, and should not hide what the certificate says.
    const der = fromBase64(withoutArmour(text));
    const sound = await readCertificate(der).catch(() => undefined);
    if (sound) return { key: sound };
    const { key, hasTrailingBytes } = await readRefusedCertificate(der);
    return { key, fault: hasTrailingBytes ? 'certificate-trailing-bytes' : 'certificate-unreadable' };
  } catch {
    return { fault: 'certificate-unreadable' };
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
    if (!modulus || exponent === undefined) return { fault: 'key-unreadable' };
    return { key: { ...rsaKey(modulus, exponent), certificate: null } };
  } catch {
    return { fault: 'key-unreadable' };
  }
}

/** Every key that a consumer could take from a KeyDescriptor, however deep it lies. */
export async function readKeys(root: XmlElement): Promise<Pick<Entity, 'keys' | 'brokenKeys'>> {
  const keys: EntityKey[] = [];
  const brokenKeys: Entity['brokenKeys'] = [];
  const unread = new Set(descendants(root, 'ds:X509Certificate'));
  async function read(element: XmlElement): Promise<Reading['key']> {
    const { key, fault } =
      element.name === 'ds:X509Certificate' ? await readCertificateIn(element) : readKeyValue(element);
    if (fault) brokenKeys.push({ element, fault });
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
