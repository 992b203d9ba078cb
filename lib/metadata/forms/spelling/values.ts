import { type SimpleType, types } from '../../schema/simple-types';
import { dateTime } from '../../xml/serialise';
import { collapse } from '../../xml/tree';

/** Removes only what XML counts as white space. To a consumer, a no-break space is part of the value. */
export function trimXml(text: string): string {
  const isSpace = (index: number): boolean => ' \t\n\r'.includes(text.charAt(index));
  let [start, end] = [0, text.length];
  while (start < end && isSpace(start)) start++;
  while (end > start && isSpace(end - 1)) end--;
  return text.slice(start, end);
}

function spellNumber(value: string): string {
  return value
    .replace(/^\+/, '')
    .replace(/^(-?)0+(?=\d)/, '$1')
    .replace(/^-0$/, '0');
}

/** SimpleSAMLphp reads only UTC, which is also what SAML means by a time without a zone. */
function spellTime(value: string): string {
  const utc = dateTime(new Date(/(Z|[+-]\d\d:\d\d)$/.test(value) ? value : `${value}Z`));
  // An offset can move a time at the edge of the calendar out of it.
  return types.dateTime.accepts(utc) ? utc : `${value.slice(0, 19)}Z`;
}

/** For each type, the one spelling of a valid value. It is given the value without the white space around it. */
export const valueSpellings = new Map<SimpleType, (value: string) => string>([
  [types.string, (value) => value],
  [types.wordList, collapse],
  [types.anyURI, collapse],
  [types.entityID, collapse],
  [types.uriList, collapse],
  [types.language, collapse],
  [types.boolean, (value) => String(value === 'true' || value === '1')],
  [types.integer, spellNumber],
  [types.serialNumber, spellNumber],
  [types.positiveInteger, spellNumber],
  [types.unsignedByte, spellNumber],
  [types.unsignedShort, spellNumber],
  [types.dateTime, spellTime],
  // Lines stay, since some consumers put BEGIN and END around a certificate and read it as PEM.
  [types.base64Binary, (value) => value.replace(/[ \t\n\r]+/g, '\n')],
]);

/** The published spelling of a value. An invalid value stays as it is, so that the check still finds it. */
export function spellValue(type: SimpleType | undefined, written: string): string {
  const spell = type && valueSpellings.get(type);
  const value = trimXml(written);
  return spell && type.accepts(value) ? spell(value) : written;
}
