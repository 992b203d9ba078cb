import { type C14NOptions, XmlC14NMode } from 'libxml2-wasm';
import { digests, exclusiveC14n, type SignatureMethod, signatureMethods } from '@/lib/metadata/algorithms';
import { notVerified, quote } from './error';

export const inclusiveC14n = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315';

const canonicalisations = new Map<string, C14NOptions>([
  [exclusiveC14n, { mode: XmlC14NMode.XML_C14N_EXCLUSIVE_1_0 }],
  [`${exclusiveC14n}WithComments`, { mode: XmlC14NMode.XML_C14N_EXCLUSIVE_1_0, withComments: true }],
  [inclusiveC14n, { mode: XmlC14NMode.XML_C14N_1_0 }],
  [`${inclusiveC14n}#WithComments`, { mode: XmlC14NMode.XML_C14N_1_0, withComments: true }],
  ['http://www.w3.org/2006/12/xml-c14n11', { mode: XmlC14NMode.XML_C14N_1_1 }],
  ['http://www.w3.org/2006/12/xml-c14n11#WithComments', { mode: XmlC14NMode.XML_C14N_1_1, withComments: true }],
]);

const refused: [RegExp, string][] = [
  [/#hmac-/, 'HMAC, which anyone who can check it can also make'],
  [/[#-]md5$/, 'MD5, which can be forged'],
  [/[#-]sha1$/, 'SHA-1, which can be forged'],
];

function lookUp<Value>(known: Map<string, Value>, uri: string, what: string, advice: string): Value {
  const value = known.get(uri);
  if (value) return value;
  const weakness = refused.find(([pattern]) => pattern.test(uri))?.[1];
  const ask = `The publisher must use ${advice}.`;
  throw weakness
    ? notVerified('weak-algorithm', `The ${what} ${quote(uri)} uses ${weakness}. ${ask}`)
    : notVerified('unsupported-algorithm', `The ${what} ${quote(uri)} is not accepted. ${ask}`);
}

export function canonicalisationOf(uri: string, what: string): C14NOptions {
  return lookUp(canonicalisations, uri, what, 'exclusive or inclusive canonicalisation');
}

export function digestOf(uri: string): string {
  return lookUp(digests, uri, 'digest method', 'SHA-256, SHA-384 or SHA-512');
}

export function signatureMethodOf(uri: string): SignatureMethod {
  return lookUp(signatureMethods, uri, 'signature method', 'RSA or ECDSA with SHA-256, SHA-384 or SHA-512');
}
