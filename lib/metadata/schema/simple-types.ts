import { collapse } from '../xml/tree';

export interface SimpleType {
  /** Completes "It must be …". */
  expects: string;
  accepts(value: string): boolean;
}

function matching(expects: string, pattern: RegExp): SimpleType {
  return { expects, accepts: (value) => pattern.test(collapse(value)) };
}

export function oneOf(...values: string[]): SimpleType {
  return { expects: `one of ${values.join(', ')}`, accepts: (value) => values.includes(value) };
}

function upTo(max: number): SimpleType {
  return { expects: `a number from 0 to ${max}`, accepts: (value) => /^\d+$/.test(value) && Number(value) <= max };
}

function isUri(value: string): boolean {
  const [, scheme, authority = '', rest = ''] =
    /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^#]*)/.exec(collapse(value)) ?? [];
  if (scheme !== undefined && !/^[a-z][a-z\d+.-]*$/i.test(scheme)) return false;
  // Xerces, which Shibboleth uses, refuses a scheme with nothing after it.
  if (scheme !== undefined && /^[^:]*:(#|$)/.test(collapse(value))) return false;
  if (/\[/.test(authority) && !URL.canParse(`https://${authority}`)) return false;
  // libxml2 reads a port as a 32-bit integer.
  if (Number(/:(\d+)$/.exec(authority)?.[1]) >= 2 ** 31) return false;
  return (
    /^([^@[\]]*@)?(\[[^\]]*\]|[^:@[\]]*)(:\d+)?$/.test(authority) &&
    !/[[\]]/.test(rest) &&
    !/%(?![\da-f]{2})|#[^#]*#/i.test(value)
  );
}

function isDateTime(value: string): boolean {
  const day =
    /^((?!0000)\d{4}-\d\d-\d\d)T([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?(Z|[+-](0\d|1[0-3]):[0-5]\d|[+-]14:00)?$/.exec(
      value,
    )?.[1];
  return day !== undefined && !Number.isNaN(Date.parse(day)) && new Date(day).toISOString().startsWith(day);
}

export const types = {
  string: { expects: 'text', accepts: () => true },
  wordList: { expects: 'text', accepts: () => true },
  anyURI: { expects: 'a URI', accepts: isUri },
  entityID: { expects: 'a URI of at most 1024 characters', accepts: (value) => value.length <= 1024 && isUri(value) },
  uriList: { expects: 'a list of URIs', accepts: (value) => collapse(value).split(' ').every(isUri) },
  boolean: matching('true or false', /^(true|false|1|0)$/),
  integer: matching('a whole number of at most 24 digits', /^[+-]?\d{1,24}$/),
  // A certificate's serial number is longer than libxml2 lets an integer be. Such a one is not published.
  serialNumber: matching('a whole number of at most 24 digits', /^[+-]?\d+$/),
  positiveInteger: matching('a whole number above 0', /^\+?0*[1-9]\d{0,8}$/),
  unsignedByte: upTo(255),
  unsignedShort: upTo(65_535),
  dateTime: { expects: 'a time such as 2030-01-31T12:00:00Z', accepts: isDateTime },
  duration: matching(
    'a duration such as PT6H',
    /^-?P(?=.)(\d+Y)?(\d+M)?(\d+D)?(T(?=.)(\d+H)?(\d+M)?(\d+(\.\d+)?S)?)?$/,
  ),
  ID: matching('a name that starts with a letter or _', /^[\p{L}_][\p{L}\p{N}._-]*$/u),
  language: {
    expects: 'a language tag such as en',
    // The schema allows the empty string, but not white space alone.
    accepts: (value) => value === '' || /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i.test(collapse(value)),
  },
  base64Binary: {
    expects: 'base64 alone, without BEGIN and END lines',
    accepts(value) {
      const packed = value.replace(/[ \t\n\r]/g, '');
      return packed.length % 4 === 0 && /^[A-Za-z\d+/]*([AQgw]==|[AEIMQUYcgkosw048]=)?$/.test(packed);
    },
  },
} satisfies Record<string, SimpleType>;
