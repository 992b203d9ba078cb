import { fromBase64, withoutArmour } from '../base64';
import { readCertificate } from '../certificates/certificate';
import { toBigInt } from '../certificates/der';
import type { Entity, EntityKey } from './entity';
import { rsaKey } from '../certificates/public-key';
import { childrenAt, descendants, valueOf, type XmlElement } from '../xml/tree';

const undecodable = 'This certificate does not decode. Copy all of its base64 text again.';

type Certificate = ReturnType<typeof readCertificate>;

export type CertificateReader = (element: XmlElement) => Certificate;

/** It reads each certificate once. An entity often repeats its own for each use and role. */
export function certificateReader(): CertificateReader {
  const read = new Map<string, Certificate>();
  return async ({ text }) => {
    // PEM armour is a schema fault of its own, and should not hide what the certificate says.
    const certificate = read.get(text) ?? readCertificate(fromBase64(withoutArmour(text)));
    read.set(text, certificate);
    return certificate;
  };
}

function readKeyValue(element: XmlElement): Omit<EntityKey, 'element' | 'uses'> {
  const [modulus, exponent] = ['ds:Modulus', 'ds:Exponent'].map(
    (name) => childrenAt(element, 'ds:RSAKeyValue', name).map(({ text }) => toBigInt(fromBase64(text)))[0],
  );
  if (!modulus || exponent === undefined) throw new Error('Not an RSA key');
  return { ...rsaKey(modulus, exponent), certificate: null };
}

/** Every key that a consumer could take from a KeyDescriptor, however deep it lies. */
export async function readKeys(
  root: XmlElement,
  readCertificateIn = certificateReader(),
): Promise<Pick<Entity, 'keys' | 'brokenKeys'>> {
  const keys: EntityKey[] = [];
  const brokenKeys: Entity['brokenKeys'] = [];
  for (const descriptor of descendants(root, 'md:KeyDescriptor')) {
    const use = valueOf(descriptor, 'use');
    const uses: EntityKey['uses'] = use === 'signing' || use === 'encryption' ? [use] : ['signing', 'encryption'];
    for (const element of descendants(descriptor).filter(({ localName }) =>
      ['X509Certificate', 'KeyValue', 'DEREncodedKeyValue'].includes(localName),
    )) {
      const isCertificate = element.name === 'ds:X509Certificate';
      try {
        const key = isCertificate ? await readCertificateIn(element) : readKeyValue(element);
        keys.push({ ...key, element, uses });
      } catch {
        const reason = isCertificate
          ? undecodable
          : 'This key is not a readable RSAKeyValue. Give it as a certificate.';
        brokenKeys.push({ element, reason });
      }
    }
  }
  const read = new Set([...keys, ...brokenKeys].map(({ element }) => element));
  for (const element of descendants(root, 'ds:X509Certificate').filter((one) => !read.has(one))) {
    await readCertificateIn(element).catch(() => brokenKeys.push({ element, reason: undecodable }));
  }
  return { keys, brokenKeys };
}
