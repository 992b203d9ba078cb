/** How PKCS #8 (by its algorithm), PKCS #1 and SEC 1 keys start, in hex: a sequence, a version, and then the key. */
const derStart =
  /^30(?:[0-7].|81..|82....)0201(?:0[01]30(?:..|82....)06..(?:2a8648(?:86f70d0101(?:01|0a)|ce3[8d])|2b65)|00028[12]|0104[1-4])/;

function startsAsKey(base64: string): boolean {
  const bytes = Array.from(atob(base64), (byte) => byte.charCodeAt(0).toString(16).padStart(2, '0'));
  return derStart.test(bytes.join(''));
}

/** With its PEM armour or without, as when it is pasted where the certificate belongs. */
export function holdsPrivateKey(text: string): boolean {
  if (/-----BEGIN [A-Z\d ]{0,20}PRIVATE KEY/.test(text)) return true;
  for (const [start] of text.matchAll(/(?<![A-Za-z\d+/])M[A-Za-z\d+/]{31}/g)) if (startsAsKey(start)) return true;
  return false;
}
