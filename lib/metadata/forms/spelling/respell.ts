import { isTrue } from '../../entity/parts';
import { contentModel, valueTypes } from '../../schema/model';
import { types } from '../../schema/simple-types';
import { attributeType, builtInTypeOf } from '../../schema/validate';
import { prune } from '../../xml/serialise';
import { attribute, descendants, type XmlElement } from '../../xml/tree';
import { errorUrlOf, isUnusableLogo, spellLink, spellLogo } from './links';
import { isRedundantIssuerSerial } from './serial-numbers';
import { spellValue, trimXml } from './values';

// Consumers are stricter than the schemas: each refuses a whole feed for some legal spelling in one entity. So an
// entity is published in one spelling, which all of them read. A revision keeps the spelling that it was submitted in,
// and these rules apply each time a published form is made.

/** pysaml2 refuses a value of any other type, and every consumer reads a value that has none. */
const publishedValueTypes = ['string', 'boolean', 'integer', 'base64Binary'];

const isLeaf = ({ children }: XmlElement): boolean => children.length === 0;
const isPlainValue = (element: XmlElement): boolean => element.name === 'saml:AttributeValue' && isLeaf(element);

/** Below an element that it has no schema for, Shibboleth's parser applies an xsi attribute to some other element. */
function isBelowUnknown({ parent }: XmlElement): boolean {
  if (!parent || parent.name === 'md:EntityDescriptor') return false;
  return (
    !contentModel[parent.name] || /\bany\b/.test(contentModel[parent.name]?.children ?? '') || isBelowUnknown(parent)
  );
}

function removeAttribute(element: XmlElement, name: string): void {
  element.attributes = element.attributes.filter((one) => one.name !== name);
}

/** eduGAIN refuses a feed with a carriage return, which can only come from a character reference. */
function carriageReturns(element: XmlElement): void {
  const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');
  for (const one of element.attributes) one.value = withLineFeeds(one.value);
  if (!element.text.includes('\r')) return;
  const before = (): string => element.children.map(({ textBefore }) => textBefore).join('');
  const last = element.text.slice(before().length);
  for (const child of element.children) child.textBefore = withLineFeeds(child.textBefore);
  element.text = before() + withLineFeeds(last);
}

/** The entityID is compared letter by letter, so white space in it is an error and not a spelling. */
function attributeValues(element: XmlElement): void {
  for (const one of element.attributes)
    if (one.name !== 'entityID') one.value = spellValue(attributeType(element, one), one.value);
}

/** White space in a regular expression is part of it. */
function textValues(element: XmlElement): void {
  const model = contentModel[element.name];
  if (!model || !isLeaf(element) || isPlainValue(element) || isTrue(element, 'regexp')) return;
  if (typeof model.text === 'object') element.text = spellValue(model.text, element.text);
  else if (trimXml(element.text) === '') element.text = '';
}

/** A string keeps its white space, unless it is a URI, such as a category. */
function samlValues(element: XmlElement): void {
  if (!isPlainValue(element)) return;
  const type = valueTypes.get(builtInTypeOf(element) ?? '') ?? types.string;
  const isUri = /^[a-z][a-z\d+.-]*:\S+$/i.test(trimXml(element.text));
  // A time's offset may matter to whoever reads the value.
  if (type === types.dateTime) element.text = trimXml(element.text);
  else if (type !== types.string || isUri) element.text = spellValue(type, element.text);
}

/** Shibboleth refuses `1`, and pysaml2 refuses `false`, which says nothing. */
function xsiNil(element: XmlElement): void {
  const nil = attribute(element, 'xsi:nil');
  if (!nil) return;
  nil.value = spellValue(types.boolean, nil.value);
  if (nil.value === 'false' || (isPlainValue(element) && isBelowUnknown(element))) removeAttribute(element, 'xsi:nil');
}

/** On an unknown element, only a type of XML Schema is known to change nothing. */
function xsiType(element: XmlElement): void {
  if (!attribute(element, 'xsi:type')) return;
  const type = builtInTypeOf(element);
  const stays = isPlainValue(element) && !isTrue(element, 'xsi:nil') && publishedValueTypes.includes(type ?? '');
  if ((!stays || isBelowUnknown(element)) && (type || contentModel[element.name])) removeAttribute(element, 'xsi:type');
}

/** An errorURL that has no safe spelling is left out. Sign-in does not depend on it. */
function errorUrls(element: XmlElement): void {
  const errorUrl = errorUrlOf(element);
  const link = errorUrl && spellLink(errorUrl.value);
  if (link) errorUrl.value = link;
  else if (errorUrl) removeAttribute(element, 'errorURL');
}

function logos(element: XmlElement): void {
  if (element.name === 'mdui:Logo' && isLeaf(element)) element.text = spellLogo(element.text) ?? element.text;
}

/** Each runs on every element, in this order. */
export const spellingRules = [
  carriageReturns,
  attributeValues,
  textValues,
  samlValues,
  xsiNil,
  xsiType,
  errorUrls,
  logos,
];

/** The elements that are left out. Some consumer refuses each of them, and sign-in depends on none. */
export const omissions = [isUnusableLogo, isRedundantIssuerSerial];

/** Rewrites the tree in the spelling that is published. What is invalid stays, so that a check still finds it. */
export function respell(root: XmlElement): void {
  prune(root, (element) => omissions.some((isOmitted) => isOmitted(element)));
  for (const element of descendants(root)) for (const rule of spellingRules) rule(element);
}
