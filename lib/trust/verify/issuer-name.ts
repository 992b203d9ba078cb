import type { X509Certificate } from 'node:crypto';
import { type Der, partsOf, readDer } from '@/lib/metadata/certificates/der';
import { type NamePart, readName } from '@/lib/metadata/certificates/distinguished-name';

const versionTag = 0xa0;

/** Upper case first, so that ß meets ss. That step alone would also merge the dotless ı with i, which is another letter. */
function foldCase(text: string): string {
  return text.replace(/[^ı]/gu, (character) => character.toLowerCase().toUpperCase().toLowerCase());
}

/** The string preparation of RFC 4518: mapping, case folding, normalisation, and insignificant spaces. */
function prepare(text: string): string {
  const mapped = text
    .replace(/[\t-\r\u0085\p{Z}]/gu, ' ')
    .replace(/[\p{Cc}\p{Cf}\u1806\ufffc]|\p{Variation_Selector}|\u034f/gu, '');
  return foldCase(mapped.normalize('NFKC')).normalize('NFKC').split(' ').filter(Boolean).join(' ');
}

function comparablePart({ oid, value, encoding }: NamePart): string {
  const isText = encoding !== 'bitString' && encoding !== 'sequence';
  return isText ? `${oid}=${prepare(value)}` : `${oid}#${encoding}#${value}`;
}

/** The order of the relative names counts, and the order within one does not. */
function comparable(name: Der | undefined): string {
  return JSON.stringify(readName(name).map((relative) => relative.map(comparablePart).sort()));
}

function namesOf(certificate: X509Certificate): { issuer: string; subject: string } | undefined {
  try {
    const fields = partsOf(partsOf(readDer(certificate.raw))[0]);
    const [, , issuer, , subject] = fields[0]?.tag === versionTag ? fields.slice(1) : fields;
    return { issuer: comparable(issuer), subject: comparable(subject) };
  } catch {
    // Names with a value of an unusual type match only when they are spelled alike.
    return undefined;
  }
}

/** Whether the certificate's issuer is the candidate's subject, as RFC 5280, 7.1 compares names. */
export function namesIssuer(certificate: X509Certificate, candidate: X509Certificate): boolean {
  if (certificate.issuer === candidate.subject) return true;
  const issuer = namesOf(certificate)?.issuer;
  return issuer !== undefined && issuer === namesOf(candidate)?.subject;
}
