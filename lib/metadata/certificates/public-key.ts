import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { id_rsaEncryption, id_RSASSA_PSS, RSAPublicKey } from '@peculiar/asn1-rsa';
import {
  AsnChoiceType,
  AsnConvert,
  AsnIntegerArrayBufferConverter,
  AsnProp,
  AsnPropTypes,
} from '@peculiar/asn1-schema';
import { AlgorithmIdentifier, SubjectPublicKeyInfo } from '@peculiar/asn1-x509';

export interface PublicKey {
  family: 'rsa' | 'ec' | 'dsa' | 'other';
  bits: number;
  /** SHA-256 of the SubjectPublicKeyInfo in lower-case hex: the same for a key in any certificate, and bare. */
  keyFingerprint: string;
  rsa: { modulus: bigint; exponent: bigint } | null;
}

const [ecPublicKey, dsa] = ['1.2.840.10045.2.1', '1.2.840.10040.4.1'];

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

class NamedCurve {
  oid = '';
}
AsnChoiceType()(NamedCurve);
AsnProp({ type: AsnPropTypes.ObjectIdentifier })(NamedCurve.prototype, 'oid');

/** The first of the Dss-Parms (RFC 3279, 2.3.2). */
class DsaParameters {
  prime = new ArrayBuffer(0);
}
AsnProp({ type: AsnPropTypes.Integer, converter: AsnIntegerArrayBufferConverter })(DsaParameters.prototype, 'prime');

export function toBigInt(bytes: ArrayBuffer | Uint8Array): bigint {
  return BigInt(`0x0${bytesToHex(new Uint8Array(bytes))}`);
}

/** The shortest two's complement of a number that is not negative. */
function toInteger(value: bigint): ArrayBuffer {
  return hexToBytes(value.toString(16).padStart(2 * Math.floor(bitLength(value) / 8) + 2, '0')).slice().buffer;
}

function bitLength(value: bigint): number {
  const hex = value.toString(16);
  return (hex.length - 1) * 4 + parseInt(hex.charAt(0), 16).toString(2).length;
}

/** It hashes the key encoded anew, so that no other encoding of a blocked key gets past the block list. */
function fingerprintOf(info: SubjectPublicKeyInfo): string {
  return bytesToHex(sha256(new Uint8Array(AsnConvert.serialize(info))));
}

export function rsaKey(modulus: bigint, exponent: bigint): PublicKey {
  const key = new RSAPublicKey({ modulus: toInteger(modulus), publicExponent: toInteger(exponent) });
  const info = new SubjectPublicKeyInfo({
    algorithm: new AlgorithmIdentifier({ algorithm: id_rsaEncryption, parameters: null }),
    subjectPublicKey: AsnConvert.serialize(key),
  });
  return { family: 'rsa', bits: bitLength(modulus), keyFingerprint: fingerprintOf(info), rsa: { modulus, exponent } };
}

export function readPublicKey(info: SubjectPublicKeyInfo): PublicKey {
  const { algorithm, parameters } = info.algorithm;
  if (algorithm === id_rsaEncryption || algorithm === id_RSASSA_PSS) {
    const { modulus, publicExponent } = AsnConvert.parse(info.subjectPublicKey, RSAPublicKey);
    return rsaKey(toBigInt(modulus), toBigInt(publicExponent));
  }
  const common = { keyFingerprint: fingerprintOf(info), rsa: null };
  const isSequence = parameters && new Uint8Array(parameters)[0] === 0x30;
  if (algorithm === ecPublicKey && parameters !== undefined) {
    const curve = parameters && !isSequence ? AsnConvert.parse(parameters, NamedCurve).oid : '';
    return { ...common, family: 'ec', bits: curveBits[curve] ?? 0 };
  }
  if (algorithm === dsa && isSequence)
    return { ...common, family: 'dsa', bits: bitLength(toBigInt(AsnConvert.parse(parameters, DsaParameters).prime)) };
  return { ...common, family: 'other', bits: 0 };
}
