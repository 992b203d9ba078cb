import type { Entity } from './entity';
import type { RoleKind } from './summary';
import { attribute, childrenAt, collapse, descendants, valueOf, type XmlElement } from '../xml/tree';
import { securityContact } from '../uris';

export function isTrue(element: XmlElement, name: string): boolean {
  return ['true', '1'].includes(tokenOf(element, name));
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
  if (type === 'other' && valueOf(contact, 'remd:contactType') === securityContact) return 'security';
  return type === 'security' ? 'unknown' : type;
}

export function rolesOf(entity: Entity, ...kinds: RoleKind[]): XmlElement[] {
  return entity.roles.filter(({ kind }) => kinds.includes(kind)).map(({ element }) => element);
}

export function keysOf(entity: Entity, { range }: XmlElement): Entity['keys'] {
  return entity.keys.filter(({ element }) => element.range.start > range.start && element.range.end < range.end);
}

/** An attribute's value as the schema has it for a URI or a token. Empty where it is absent. */
export function tokenOf(element: XmlElement, name: string): string {
  return collapse(valueOf(element, name) ?? '');
}
