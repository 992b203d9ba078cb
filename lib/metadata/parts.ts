import type { Entity } from './entity';
import { attribute, childrenAt, collapse, descendants, valueOf, type XmlElement } from './tree';

export function isTrue(element: XmlElement, name: string): boolean {
  return ['true', '1'].includes(collapse(valueOf(element, name) ?? ''));
}

/** Every scope, wherever it stands: a reviewer must see each one that a consumer might honour. */
export function scopesOf(entity: Entity): XmlElement[] {
  return descendants(entity.root, 'shibmd:Scope');
}

export function endpointsIn(element: XmlElement): XmlElement[] {
  return descendants(element).filter(
    (candidate) => attribute(candidate, 'Location') && attribute(candidate, 'Binding'),
  );
}

export function uiElements(role: XmlElement, name: string): XmlElement[] {
  return childrenAt(role, 'md:Extensions', 'mdui:UIInfo', name);
}

/** The `contactType`, or `security` for the REFEDS form. */
export function contactType(contact: XmlElement): string {
  const type = valueOf(contact, 'contactType') ?? '';
  if (type === 'other' && valueOf(contact, 'remd:contactType') === 'http://refeds.org/metadata/contactType/security')
    return 'security';
  return type === 'security' ? 'unknown' : type;
}
