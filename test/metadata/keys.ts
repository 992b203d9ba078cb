import { goodIdp } from '../files';

const base64 = (value) => Buffer.from(value.toString(16).padStart(1024, '0'), 'hex').toString('base64');
const der = Buffer.from(/<ds:X509Certificate>([^<]*)/.exec(goodIdp)[1], 'base64').toString('latin1');

export const keyValue = (modulus, exponent = 65_537n) =>
  `<ds:KeyValue><ds:RSAKeyValue><ds:Modulus>${base64(modulus)}</ds:Modulus><ds:Exponent>${base64(exponent)}</ds:Exponent></ds:RSAKeyValue></ds:KeyValue>`;

export const rsa = (bits, exponent) => keyValue(2n ** BigInt(bits) - 12_345n, exponent);

export const certificate = (content) =>
  `<ds:X509Data><ds:X509Certificate>${content}</ds:X509Certificate></ds:X509Data>`;

/** From 2026-01-01 to this time, written YYMMDDhhmmssZ. The change spoils its signature. */
export const validUntil = (time) =>
  certificate(Buffer.from(der.replace('360101000000Z', time), 'latin1').toString('base64'));
