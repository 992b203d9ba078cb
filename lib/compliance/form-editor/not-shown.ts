import type { FormBuilder } from './builder/form-builder';

/** The attributes that have a field, or that the form sets automatically. */
const managed =
  /^(entityID|protocolSupportEnumeration|errorURL|xml:lang|(remd:)?contactType|Binding|(Response)?Location|index|use|width|height|regexp|(Friendly)?Name|NameFormat|isRequired)$/;

/** Names what the text holds beyond what has been built of the form. */
export function notShown({ shown, entity }: FormBuilder): string[] {
  const nodes = [...shown.keys()].flatMap(({ attributes, children }) => [
    ...attributes.filter(({ name }) => !managed.test(name)),
    ...children.filter((child) => !shown.has(child)),
  ]);
  const names = [...new Set(nodes.map(({ localName }) => localName))].sort();
  return entity.hasComments ? [...names, 'comments'] : names;
}
