import { MetadataError } from '../error';

const sequence = '30(?:[0-7].|80|81..|82....)';
const rsadsi = '2a864886f70d01';

/** How each structure that carries a private key starts, in hex. */
const derStart = new RegExp(
  `^${sequence}(?:${[
    // PKCS #8, by its algorithm.
    `02010[01]${sequence}06..(?:${rsadsi}01(?:01|0a)|2a8648ce3[8d]|2b65)`,
    // PKCS #1, and SEC 1.
    '0201(?:00028[12]|0104[1-4])',
    // Encrypted PKCS #8, by its password scheme.
    `${sequence}06..${rsadsi}(?:05|0c01)`,
    // PKCS #12.
    `020103${sequence}0609${rsadsi}07`,
  ].join('|')})`,
);

const armour = /---- ?BEGIN [A-Z\d ]{0,20}PRIVATE KEY/;

/** PuTTY's file, OpenSSH's without its armour, and the XML that .NET exports. */
const otherForms = /PuTTY-User-Key-File-\d|b3BlbnNzaC1rZXktdjEA|<InverseQ>[A-Za-z\d+/]{32}/;

function startsAsKey(base64: string): boolean {
  // Most lines of a certificate that start with M do not start a sequence.
  if (!/^M[A-I]/.test(base64)) return false;
  const bytes = Array.from(atob(base64), (byte) => byte.charCodeAt(0).toString(16).padStart(2, '0'));
  return derStart.test(bytes.join(''));
}

function holdsJsonWebKey(text: string): boolean {
  return text.includes('"kty"') && /"d"\s*:\s*"[\w-]{32}/.test(text);
}

/** Also finds a key without its PEM armour, as when it is pasted where the certificate belongs. */
export function holdsPrivateKey(text: string): boolean {
  if (armour.test(text) || otherForms.test(text) || holdsJsonWebKey(text)) return true;
  for (const [start] of text.matchAll(/M(?<![A-Za-z\d+/]M)[A-Za-z\d+/]{31}/g)) if (startsAsKey(start)) return true;
  // A whole PEM file in base64, as secret stores keep it.
  for (const [start] of text.matchAll(/LS0tLS1CRUdJTi[A-Za-z\d+/]{34}/g)) if (armour.test(atob(start))) return true;
  return false;
}

/** The message quotes nothing, so that no part of the key reaches a report or a log. */
export function privateKeyError(what = 'This holds a private key.'): MetadataError {
  return new MetadataError(
    'private-key',
    `${what} Remove it: metadata needs only the certificate. If the key was shared, replace it.`,
  );
}

export const privateKeyAdvice =
  'This holds a private key, so it was not saved. Remove the key: metadata needs only the certificate.';
