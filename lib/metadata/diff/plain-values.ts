import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { contentModel } from '../schema/model';
import { types } from '../schema/simple-types';
import { collapse, type XmlElement } from '../xml/tree';

/** An element's text, equal for every spelling of one value. Consumers keep the spaces of a scope, so they count. */
export function plainText({ name, text }: XmlElement): string {
  if (name === 'shibmd:Scope') return text;
  if (contentModel[name]?.text === types.base64Binary) return text.replace(/\s/g, '');
  const value = collapse(text);
  if (name !== 'mdui:Logo' || !/^data:/i.test(value)) return value;
  const digest = bytesToHex(sha256(utf8ToBytes(value.replaceAll(' ', '')))).slice(0, 16);
  return `${/^[^;,]{0,40}/.exec(value)?.[0]} (${Math.ceil((value.length * 0.75) / 1024)} KB, SHA-256 ${digest}…)`;
}

/** Sorted by name, with `true` and `false` for 1 and 0. */
export function plainAttributes(element: XmlElement): [name: string, value: string][] {
  const declared = contentModel[element.name]?.attributes;
  return element.attributes
    .map(({ name, value }): [string, string] => {
      if (declared?.[name] === types.boolean) return [name, String(['1', 'true'].includes(collapse(value)))];
      return [name, declared?.[`${name}!`] === types.uriList ? collapse(value) : value];
    })
    .sort(([a], [b]) => (a < b ? -1 : 1));
}
