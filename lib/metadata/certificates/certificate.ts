import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { type CertificateDetails, readDetails } from './certificate-details';
import { algorithmOf, bitsOf, contentOf, type Der, malformed, oidOf, partsOf, readDer, tags } from './der';
import { fixedWidthText, nameText, readName } from './distinguished-name';
import type { EntityKey } from '../entity/entity';
import { type PublicKey, readPublicKey } from './public-key';
import { isSelfSigned } from './self-signed';

const [utcTime, generalizedTime] = [0x17, 0x18];
const [versionTag, extensionsTag] = [0xa0, 0xa3];

function timeOf(value: Der | undefined): string {
  const short = value?.tag === utcTime;
  const text = fixedWidthText(contentOf(value, short ? utcTime : generalizedTime));
  const full = short ? `${text < '5' ? 20 : 19}${text}` : text;
  const [, year, month, day, hour, minute, second = '00', zone] =
    /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)?(?:\.\d+)?(Z|[+-]\d{4})$/.exec(full) ?? malformed();
  return new Date(`${year}-${month}-${day}T${hour}:${minute}:${second}${zone?.replace(/\d\d$/, ':$&')}`).toISOString();
}

/** An INTEGER in its shortest form, which OpenSSL insists on. */
function shortestInteger(value: Der | undefined): Uint8Array {
  const content = contentOf(value, tags.integer);
  const [first = malformed(), second] = content;
  if (second !== undefined && first === (second < 0x80 ? 0 : 0xff)) malformed();
  return content;
}

function readExtensions(optional: Der[]): [oid: string, value: Uint8Array][] {
  const extensions = optional.at(-1)?.tag === extensionsTag ? optional.pop() : undefined;
  // Only the issuer's and the subject's unique identifier may stand before them.
  if (!['', '129', '130', '129,130'].includes(optional.map(({ tag }) => tag).join())) malformed();
  for (const identifier of optional) bitsOf({ ...identifier, tag: tags.bits });
  return (extensions ? partsOf(partsOf(extensions, extensionsTag, 1)[0]) : []).map((extension) => {
    const parts = partsOf(extension, tags.sequence, 3);
    if (parts.length === 3 && contentOf(parts[1], tags.boolean).length !== 1) malformed();
    return [oidOf(parts[0]), contentOf(parts.at(-1), tags.octets)];
  });
}

/** Throws where the bytes are no certificate (RFC 5280, 4.1). */
export async function readCertificate(
  der: Uint8Array<ArrayBuffer>,
): Promise<PublicKey & Pick<EntityKey, 'certificate' | 'details'>> {
  const [body = malformed(), outerAlgorithm, signature] = partsOf(readDer(der), tags.sequence, 3);
  const fields = partsOf(body);
  if (fields[0]?.tag === versionTag) shortestInteger(partsOf(fields.shift(), versionTag, 1)[0]);
  const [serialNumber, innerAlgorithm, issuer, validity, subjectName, keyInfo, ...optional] = fields;
  algorithmOf(innerAlgorithm);
  const serial = shortestInteger(serialNumber);
  const [notBefore, notAfter] = partsOf(validity, tags.sequence, 2);
  const subject = readName(subjectName);
  const key = readPublicKey(keyInfo);
  const extensions = readExtensions(optional);
  const algorithm = algorithmOf(outerAlgorithm).oid;
  const names = { subject: nameText(subject), issuer: nameText(readName(issuer)) };
  let details: CertificateDetails | undefined;
  return {
    ...key,
    details: () => (details ??= readDetails(subject.flat(), serial, bitsOf(partsOf(keyInfo)[1]), extensions)),
    certificate: {
      fingerprint: bytesToHex(sha256(der)),
      ...names,
      serial: bytesToHex(serial).replace(/^00(?=.)/, ''),
      notBefore: timeOf(notBefore),
      notAfter: timeOf(notAfter),
      signatureAlgorithm: algorithm,
      selfSigned: await isSelfSigned(
        {
          certificate: der,
          body: body.whole,
          algorithm,
          signature: bitsOf(signature),
          isSelfIssued: names.subject === names.issuer,
        },
        key,
      ),
    },
  };
}
