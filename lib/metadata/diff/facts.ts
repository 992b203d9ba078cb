import { isCategoryAttribute } from '../entity/categories';
import type { Entity, EntityKey } from '../entity/entity';
import { contactType, isTrue, tokenOf } from '../entity/parts';
import { colons } from '../entity/summary';
import { attribute, descendants, type XmlElement } from '../xml/tree';
import { plainAttributes, plainText } from './plain-values';

/** Riskiest first. */
export const areas = [
  'keys',
  'endpoints',
  'scopes',
  'categories',
  'attributes',
  'settings',
  'contacts',
  'texts',
] as const;
export type Area = (typeof areas)[number];

/** One thing that an entity says. */
export interface Fact {
  area: Area;
  /** Says what the fact is about, whatever its value. Code compares this, and never the label. */
  id: string;
  /** The same for people, such as "Signing key of the service". */
  label: string;
  value: string;
}

const roleNames: Record<string, string | undefined> = {
  'md:IDPSSODescriptor': 'identity provider',
  'md:SPSSODescriptor': 'service',
  'md:AttributeAuthorityDescriptor': 'attribute authority',
};

const pairs = (element: XmlElement, ...except: string[]): string[] =>
  plainAttributes(element).flatMap(([name, value]) => (except.includes(name) ? [] : `${name}="${value}"`));

/** All that an element holds, on one line. */
function whole(element: XmlElement, ...except: string[]): string {
  const inner = element.children.map((child) => `${child.localName}: ${whole(child)}`);
  return [plainText(element), ...pairs(element, ...except), ...inner].filter(Boolean).join(', ');
}

function describeKey({ family, bits, keyFingerprint, certificate }: EntityKey): string {
  const key = `${family.toUpperCase()} ${bits}, public key ${colons(keyFingerprint)}`;
  if (!certificate) return key;
  const { subject, notAfter, fingerprint } = certificate;
  return `${subject}, until ${notAfter.slice(0, 10)}\ncertificate ${colons(fingerprint)}\n${key}`;
}

/** The fact that covers this element and all within it. Undefined where its parts speak for themselves. */
function summedUp(element: XmlElement, entity: Entity, of: string): Fact | undefined {
  const { name, localName, parent } = element;
  const key = entity.keys.find((one) => one.element === element);
  if (key) {
    const use = key.uses.length > 1 ? 'Signing and encryption' : key.uses[0] === 'signing' ? 'Signing' : 'Encryption';
    return { area: 'keys', id: `key ${key.uses.toSorted().join()}`, label: `${use} key${of}`, value: describeKey(key) };
  }
  // Nothing that stands around a key or a scope may hide it.
  if (element.children.some((child) => descendants(child, 'md:KeyDescriptor', 'shibmd:Scope').length > 0))
    return undefined;
  if (attribute(element, 'Location')) {
    const binding = tokenOf(element, 'Binding').replace(/.*:/, '');
    const value = [tokenOf(element, 'Location'), whole(element, 'Location')].join('\n');
    return { area: 'endpoints', id: `${name} ${binding}`, label: `${localName} (${binding})${of}`, value };
  }
  if (name === 'shibmd:Scope') {
    const kind = isTrue(element, 'regexp') ? 'Scope, as a regular expression,' : 'Scope';
    return {
      area: 'scopes',
      id: `${name} ${isTrue(element, 'regexp')}`,
      label: kind + of,
      value: whole(element, 'regexp'),
    };
  }
  if (name === 'saml:AttributeValue' && parent?.name === 'saml:Attribute') {
    const area = isCategoryAttribute(parent) ? 'categories' : 'attributes';
    const attributeName = tokenOf(parent, 'Name');
    return { area, id: `${name} ${attributeName}`, label: `Value of ${attributeName}${of}`, value: whole(element) };
  }
  if (name === 'md:RequestedAttribute') {
    const requested = tokenOf(element, 'FriendlyName') || tokenOf(element, 'Name');
    return {
      area: 'attributes',
      id: `${name} ${requested}`,
      label: `Requested attribute ${requested}`,
      value: whole(element),
    };
  }
  if (name === 'md:ContactPerson') {
    const type = contactType(element);
    return {
      area: 'contacts',
      id: `${name} ${type}`,
      label: `Contact (${type})${of}`,
      value: whole(element, 'contactType'),
    };
  }
  if (element.children.length > 0 || (!attribute(element, 'xml:lang') && name !== 'mdui:Logo')) return undefined;
  const language = tokenOf(element, 'xml:lang');
  return {
    area: 'texts',
    id: `${name} ${language}`,
    label: `${localName}${language && ` (${language})`}${of}`,
    value: whole(element, 'xml:lang'),
  };
}

/** Every attribute and every text of the entity is in one of these, so that no change can go unmentioned. */
export function factsOf(entity: Entity): Fact[] {
  function visit(element: XmlElement, parentRole: string, area: Area): Fact[] {
    const role = element.name in roleNames ? element.name : parentRole;
    const of = role && ` of the ${roleNames[role]}`;
    const summary = summedUp(element, entity, of);
    if (summary) return [{ ...summary, id: `${role}/${summary.id}` }];
    const isRole = role === element.name;
    if (isRole) area = 'settings';
    const isKey = element.name === 'md:KeyDescriptor' || element.name === 'shibmd:KeyAuthority';
    const own = [plainText(element), ...pairs(element, ...(isKey ? ['use'] : []))].filter(Boolean).join(', ');
    const name = element.name.startsWith('{') ? element.name : element.localName;
    const inner = element.name === 'md:EncryptionMethod' ? 'settings' : isKey ? 'keys' : area;
    const fact = { area: inner, id: `${role}/${element.name}`, label: isRole ? name : name + of, value: own };
    return [
      ...(own || element.children.length === 0 ? [fact] : []),
      ...element.children.flatMap((child) => visit(child, role, inner)),
    ];
  }
  return visit(entity.root, '', 'settings');
}
