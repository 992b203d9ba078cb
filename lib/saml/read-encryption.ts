/**
 * Reads an EncryptedAssertion, and refuses algorithms that are not safe.
 *
 * An EncryptedKey stands in the KeyInfo of the EncryptedData or beside it, and there may be one for each recipient and
 * certificate. RetrievalMethod, KeyName and Recipient only hint at which one is ours, and senders leave them out. So
 * every EncryptedKey is a candidate, their number is limited, and no reference is followed.
 */
import { digests } from '@/lib/metadata/algorithms';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { anywhere, attributeOf, childNamed } from './dom';
import { SamlResponseError } from './report';

export interface WrappedKey {
  algorithm: string;
  value: Buffer;
  /** Node's names for the digests. */
  oaepHash: string;
  mgf1Hash: string;
  oaepLabel: Buffer;
}

interface Cipher {
  bits: 128 | 192 | 256;
  mode: 'gcm' | 'cbc';
}

export interface Encryption {
  /** The URIs of the cipher and of the key transports. */
  algorithms: string[];
  cipher: Cipher;
  value: Buffer;
  keys: WrappedKey[];
}

const { ds, xenc } = namespaces;
const xenc11 = 'http://www.w3.org/2009/xmlenc11#';
const [oaep, oaepMgf1p] = [`${xenc11}rsa-oaep`, `${xenc}rsa-oaep-mgf1p`];

/** What the metadata offers, best first. */
export const encryptionMethods = [`${xenc11}aes256-gcm`, `${xenc11}aes128-gcm`, oaep, oaepMgf1p];

/** Each costs an RSA operation for each of our keys, and anyone may send a response. */
const mostKeys = 16;

const ciphers = new Map(
  ([128, 192, 256] as const).flatMap((bits): [string, Cipher][] => [
    [`${xenc11}aes${bits}-gcm`, { bits, mode: 'gcm' }],
    [`${xenc}aes${bits}-cbc`, { bits, mode: 'cbc' }],
  ]),
);

/** SHA-1 is the default. OAEP does not depend on a digest's resistance to collisions. */
const oaepDigests = new Map([
  ...digests,
  [`${ds}sha1`, 'sha1'],
  ['http://www.w3.org/2001/04/xmldsig-more#sha224', 'sha224'],
  [`${xenc}sha384`, 'sha384'],
  [`${xenc}ripemd160`, 'ripemd160'],
  ...[224, 256, 384, 512].map(
    (bits) => [`http://www.w3.org/2007/05/xmldsig-more#sha3-${bits}`, `sha3-${bits}`] as const,
  ),
  // No standard has these two, but some software sends them.
  [`${ds}sha256`, 'sha256'],
  [`${ds}sha512`, 'sha512'],
]);

const maskDigests = new Map([
  ...['sha1', 'sha224', 'sha256', 'sha384', 'sha512'].map((hash) => [`${xenc11}mgf1${hash}`, hash] as const),
  // An example in XML Encryption 1.1 has this spelling.
  [`${xenc}MGF1withSHA1`, 'sha1'],
]);

const refusal = (message: string): SamlResponseError => new SamlResponseError('undecryptable', message);
const unsafe = (): SamlResponseError =>
  refusal('The assertion is encrypted in a way that is not safe. Use AES-GCM with RSA-OAEP.');

const bytesOf = (element: Element | undefined): Buffer => Buffer.from(element?.textContent ?? '', 'base64');
const cipherValueOf = (parent: Element): Buffer => bytesOf(childNamed(childNamed(parent, 'CipherData'), 'CipherValue'));
const algorithmOf = (method: Element | undefined): string => attributeOf(method, 'Algorithm') ?? '';

function hashOf(parameter: Element | undefined, known: Map<string, string>): string | SamlResponseError {
  if (!parameter) return 'sha1';
  const uri = algorithmOf(parameter);
  return (
    known.get(uri) ??
    refusal(`The RSA-OAEP ${parameter.localName} "${uri.slice(0, 100)}" is not supported. Use SHA-1 or SHA-2.`)
  );
}

/** The refusal is returned and not thrown, because this key may be for another recipient. */
function readKey(encryptedKey: Element): WrappedKey | SamlResponseError {
  const method = childNamed(encryptedKey, 'EncryptionMethod');
  const algorithm = algorithmOf(method);
  if (algorithm !== oaep && algorithm !== oaepMgf1p) return unsafe();
  const oaepHash = hashOf(childNamed(method, 'DigestMethod'), oaepDigests);
  if (oaepHash instanceof SamlResponseError) return oaepHash;
  const mgf1Hash = hashOf(childNamed(method, 'MGF'), maskDigests);
  if (mgf1Hash instanceof SamlResponseError) return mgf1Hash;
  if (algorithm === oaepMgf1p && mgf1Hash !== 'sha1')
    return refusal(`The key transport rsa-oaep-mgf1p allows only MGF1 with SHA-1. For another MGF, use ${oaep}.`);
  const oaepLabel = bytesOf(childNamed(method, 'OAEPparams'));
  return { algorithm, value: cipherValueOf(encryptedKey), oaepHash, mgf1Hash, oaepLabel };
}

function readKeys(encrypted: Element): WrappedKey[] {
  const elements = anywhere(encrypted, 'EncryptedKey');
  if (elements.length > mostKeys)
    throw refusal(`The assertion has more than ${mostKeys} EncryptedKey elements, which is the limit.`);
  const results = elements.map(readKey);
  const usable = results.filter((one): one is WrappedKey => !(one instanceof SamlResponseError));
  if (usable.length > 0) return usable;
  throw (
    results.find((one) => one instanceof SamlResponseError) ?? refusal('The EncryptedAssertion has no EncryptedKey.')
  );
}

/** `signed` says whether a verified signature covers the element. */
export function readEncryption(encrypted: Element, signed: boolean): Encryption {
  const [data, second] = anywhere(encrypted, 'EncryptedData');
  if (!data || second) throw refusal('The EncryptedAssertion must hold exactly one EncryptedData.');
  const algorithm = algorithmOf(childNamed(data, 'EncryptionMethod'));
  const cipher = ciphers.get(algorithm);
  // Some software knows only CBC. It does not notice a change, so it needs a signature around it.
  if (!cipher || (cipher.mode === 'cbc' && !signed)) throw unsafe();
  const keys = readKeys(encrypted);
  const algorithms = [algorithm, ...new Set(keys.map((key) => key.algorithm))];
  return { algorithms, cipher, value: cipherValueOf(data), keys };
}
