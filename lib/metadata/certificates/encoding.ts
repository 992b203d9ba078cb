/**
 * The ASN.1 library forgives wrong lengths and damaged values. OpenSSL does not, so consumers would fail on such a
 * certificate. These checks refuse it first. They read nothing out of it.
 */
const utf8 = new TextDecoder('utf-8', { fatal: true });

type ContentChecks = Record<number, ((content: Uint8Array) => boolean) | undefined>;

/** By ASN.1 tag. */
export const asOpenSsl: ContentChecks = {
  // BOOLEAN, and INTEGER in its shortest form.
  0x01: ({ length }) => length === 1,
  0x02: ([first, second]) => first !== undefined && (second === undefined || first !== (second < 0x80 ? 0 : 0xff)),
  // BIT STRING, NULL, and OBJECT IDENTIFIER with each number complete and in its shortest form.
  0x03: ([unusedBits = 8]) => unusedBits < 8,
  0x05: ({ length }) => length === 0,
  0x06: (bytes) =>
    (bytes.at(-1) ?? 0x80) < 0x80 && bytes.every((byte, at) => byte !== 0x80 || (bytes[at - 1] ?? 0) >= 0x80),
  // UTF8String, UniversalString and BMPString.
  0x0c: (bytes) => utf8.decode(bytes).isWellFormed(),
  0x1c: ({ length }) => length % 4 === 0,
  0x1e: ({ length }) => length % 2 === 0,
};

const afterYear = /^(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])([01]\d|2[0-3])[0-5]\d[0-5]\d(\.\d+)?Z$/;

function isTime(bytes: Uint8Array, yearDigits: number): boolean {
  const text = utf8.decode(bytes);
  return /^\d+$/.test(text.slice(0, yearDigits)) && afterYear.test(text.slice(yearDigits));
}

/** Times must also be in UTC and have seconds (RFC 5280, 4.1.2.5). The library would read others as a wrong date. */
export const withExactTimes: ContentChecks = {
  ...asOpenSsl,
  0x17: (bytes) => isTime(bytes, 2),
  0x18: (bytes) => isTime(bytes, 4),
};

/** Throws unless the value at the start of these bytes, and all that it holds, is sound. Returns the bytes after it. */
export function checkEncoding(bytes: Uint8Array, checks: ContentChecks): Uint8Array {
  const [tag = 0, first = 0x80] = bytes;
  const start = first < 0x80 ? 2 : 2 + first - 0x80;
  const end = start + (first < 0x80 ? first : bytes.subarray(2, start).reduce((sum, byte) => sum * 256 + byte, 0));
  let content = bytes.subarray(start, end);
  if (tag === 0 || (tag & 0x1f) === 0x1f || first === 0x80 || end > bytes.length || checks[tag]?.(content) === false)
    throw new Error('The ASN.1 encoding is damaged.');
  const isConstructed = (tag & 0x20) !== 0;
  while (isConstructed && content.length > 0) content = checkEncoding(content, checks);
  return bytes.subarray(end);
}
