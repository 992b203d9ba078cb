import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js';
import { AsnConvert } from '@peculiar/asn1-schema';
import { RSAPublicKey } from '@peculiar/asn1-rsa';
import { AlgorithmIdentifier, SubjectPublicKeyInfo } from '@peculiar/asn1-x509';
import { fromBER, type Integer, type ObjectIdentifier, type Sequence } from 'asn1js';
import type { EntityKey } from './entity';

export type PublicKey = Pick<EntityKey, 'family' | 'bits' | 'keyFingerprint' | 'rsa'>;

const rsaEncryption = '1.2.840.113549.1.1.1';

const curveBits: Record<string, number> = {
  '1.2.840.10045.3.1.1': 192,
  '1.3.132.0.33': 224,
  '1.2.840.10045.3.1.7': 256,
  '1.3.132.0.10': 256,
  '1.3.132.0.34': 384,
  '1.3.132.0.35': 521,
  '1.3.36.3.3.2.8.1.1.7': 256,
  '1.3.36.3.3.2.8.1.1.11': 384,
  '1.3.36.3.3.2.8.1.1.13': 512,
};

export function toBigInt(bytes: ArrayBuffer | Uint8Array): bigint {
  return BigInt(`0x0${bytesToHex(new Uint8Array(bytes))}`);
}

function toDerInteger(value: bigint): ArrayBuffer {
  const hex = value.toString(16);
  const bytes = hexToBytes(hex.length % 2 ? `0${hex}` : hex);
  return new Uint8Array((bytes[0] ?? 0) < 0x80 ? bytes : concatBytes(Uint8Array.of(0), bytes)).buffer;
}

function fingerprintOf(info: SubjectPublicKeyInfo): string {
  return bytesToHex(sha256(new Uint8Array(AsnConvert.serialize(info))));
}

/** The fingerprint is of the key encoded anew, so that no other spelling of a blocked key gets past the list. */
export function rsaKey(modulus: bigint, exponent: bigint): PublicKey {
  const key = new RSAPublicKey({ modulus: toDerInteger(modulus), publicExponent: toDerInteger(exponent) });
  const info = new SubjectPublicKeyInfo({
    algorithm: new AlgorithmIdentifier({ algorithm: rsaEncryption, parameters: null }),
    subjectPublicKey: AsnConvert.serialize(key),
  });
  return {
    family: 'rsa',
    bits: modulus.toString(2).length,
    keyFingerprint: fingerprintOf(info),
    rsa: { modulus, exponent },
  };
}

export function readPublicKey(info: SubjectPublicKeyInfo): PublicKey {
  const { algorithm, parameters } = info.algorithm;
  if (algorithm === rsaEncryption || algorithm === '1.2.840.113549.1.1.10') {
    const { modulus, publicExponent } = AsnConvert.parse(info.subjectPublicKey, RSAPublicKey);
    return rsaKey(toBigInt(modulus), toBigInt(publicExponent));
  }
  const common = { keyFingerprint: fingerprintOf(info), rsa: null };
  const domain = parameters && fromBER(parameters).result;
  if (algorithm === '1.2.840.10045.2.1' && domain) {
    return { ...common, family: 'ec', bits: curveBits[(domain as ObjectIdentifier).valueBlock.toString()] ?? 0 };
  }
  if (algorithm === '1.2.840.10040.4.1' && domain) {
    return {
      ...common,
      family: 'dsa',
      bits: ((domain as Sequence).valueBlock.value[0] as Integer).toBigInt().toString(2).length,
    };
  }
  return { ...common, family: 'other', bits: 0 };
}
