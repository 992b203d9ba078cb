/**
 * The ASN.1 library forgives wrong lengths, wrong tags, extra fields and damaged values. OpenSSL does not, so consumers would fail on such a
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

/** The tags of a certificate's fields in hex (RFC 5280, 4.1), with what a field holds between < and >. */
const algorithm = '30<06(05|06|30)?>';
const name = '30<(31<(30<06(03|0c|12|13|14|16|1c|1e|30)>)*>)*>';
const extensions = 'a3<30<(30<06(01)?04>)*>>';
const body = `30<(a0<02>)?02${algorithm}${name}30<(17|18){2}>${name}30<${algorithm}03>(81)?(82)?(${extensions})?>`;
const certificate = new RegExp(`^30<${body}${algorithm}03>$`);

/** The tags of the value at the start of these bytes, and where it ends. */
function outline(bytes: Uint8Array, checks: ContentChecks): { tags: string; end: number } {
  const [tag = 0, first = 0x80] = bytes;
  const start = first < 0x80 ? 2 : 2 + first - 0x80;
  const end = start + (first < 0x80 ? first : bytes.subarray(2, start).reduce((sum, byte) => sum * 256 + byte, 0));
  if (first === 0x80 || end > bytes.length || checks[tag]?.(bytes.subarray(start, end)) === false)
    throw new Error('The ASN.1 encoding is damaged.');
  const own = tag.toString(16).padStart(2, '0');
  if ((tag & 0x20) === 0) return { tags: own, end };
  const inner: string[] = [];
  for (let at = start; at < end;) {
    const field = outline(bytes.subarray(at, end), checks);
    // What follows an object identifier may hold anything.
    inner.push(inner[0] === '06' ? field.tags.slice(0, 2) : field.tags);
    at += field.end;
  }
  return { tags: `${own}<${inner.join('')}>`, end };
}

/** Throws unless the bytes start with a certificate. Returns its length. */
export function checkEncoding(der: Uint8Array, checks: ContentChecks): number {
  const { tags, end } = outline(der, checks);
  if (!certificate.test(tags)) throw new Error('These are not the fields of a certificate.');
  return end;
}
