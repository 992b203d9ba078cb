import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import {
  algorithmOf,
  bitsOf,
  contentOf,
  type Der,
  oidOf,
  partsOf,
  readDer,
  tags,
  toBigInt,
  writeDer,
  writeInteger,
} from './der';
import type { EntityKey } from '../entity/entity';

export type PublicKey = Pick<EntityKey, 'family' | 'bits' | 'keyFingerprint' | 'rsa'>;

const rsaEncryption = hexToBytes('300d06092a864886f70d0101010500');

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

const integerOf = (value: Der | undefined): bigint => toBigInt(contentOf(value, tags.integer));

function bitLength(value: bigint): number {
  const hex = value.toString(16);
  return (hex.length - 1) * 4 + parseInt(hex.charAt(0), 16).toString(2).length;
}

/** Of the key encoded anew, so that no other spelling of a blocked key gets past the list. */
function fingerprintOf(algorithm: Uint8Array, key: Uint8Array): string {
  return bytesToHex(sha256(writeDer(tags.sequence, algorithm, writeDer(tags.bits, Uint8Array.of(0), key))));
}

export function rsaKey(modulus: bigint, exponent: bigint): PublicKey {
  const key = writeDer(tags.sequence, writeInteger(modulus), writeInteger(exponent));
  return {
    family: 'rsa',
    bits: bitLength(modulus),
    keyFingerprint: fingerprintOf(rsaEncryption, key),
    rsa: { modulus, exponent },
  };
}

/** From a SubjectPublicKeyInfo. */
export function readPublicKey(info: Der | undefined): PublicKey {
  const [algorithm, key] = partsOf(info, tags.sequence, 2);
  const { oid, parameters } = algorithmOf(algorithm);
  if (oid === '1.2.840.113549.1.1.1' || oid === '1.2.840.113549.1.1.10') {
    const [modulus, exponent] = partsOf(readDer(bitsOf(key)), tags.sequence, 2);
    return rsaKey(integerOf(modulus), integerOf(exponent));
  }
  const anew = writeDer(tags.sequence, ...partsOf(algorithm).map(({ tag, content }) => writeDer(tag, content)));
  const common = { keyFingerprint: fingerprintOf(anew, bitsOf(key)), rsa: null };
  if (oid === '1.2.840.10045.2.1' && parameters)
    return { ...common, family: 'ec', bits: (parameters.tag === tags.oid && curveBits[oidOf(parameters)]) || 0 };
  if (oid === '1.2.840.10040.4.1' && parameters?.tag === tags.sequence)
    return { ...common, family: 'dsa', bits: bitLength(integerOf(partsOf(parameters)[0])) };
  return { ...common, family: 'other', bits: 0 };
}
