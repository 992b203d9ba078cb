import { types } from '../../schema/simple-types';
import { childrenAt, type XmlElement } from '../../xml/tree';
import { spellValue } from './values';

/** Whether this is an X509SerialNumber that libxml2 refuses under the W3C's schema, although it is valid. */
export function isLongSerialNumber({ name, text }: XmlElement): boolean {
  if (name !== 'ds:X509SerialNumber') return false;
  return types.serialNumber.accepts(text) && !types.integer.accepts(spellValue(types.serialNumber, text));
}

/** Whether this is an X509IssuerSerial with a long number, and the certificate itself stands in the same KeyInfo. */
export function isRedundantIssuerSerial({ name, children, parent }: XmlElement): boolean {
  if (name !== 'ds:X509IssuerSerial' || parent?.name !== 'ds:X509Data' || !children.some(isLongSerialNumber))
    return false;
  return childrenAt(parent.parent ?? parent, 'ds:X509Data', 'ds:X509Certificate').length > 0;
}
