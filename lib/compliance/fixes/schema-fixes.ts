import { collapse, perElement, valueOf, type XmlElement } from '@/lib/metadata/xml/tree';
import type { SchemaFault } from '@/lib/metadata/schema/validate';
import { types } from '@/lib/metadata/schema/simple-types';
import { resolveName } from '@/lib/metadata/xml/namespaces';
import { type Fix, removal, rewrite, textOf, trimming } from '../model/fix';

const armour = /[ \t]{0,80}-----(BEGIN|END) CERTIFICATE-----([ \t]*\n)?/g;

const hasSamlRole = perElement(({ children }) => children.some(({ name }) => /^md:(?!Role)\w+Descriptor$/.test(name)));

/** One fix for all the children that are out of place, so that it is applied once. */
const reordering = perElement((parent): Fix => ({
  label: 'Put the elements in order',
  safe: true,
  apply(editor) {
    editor.reorder(parent);
  },
}));

/** SAML software never used a WS-Federation role. Another kind of role, or the only one, is for its owner to judge. */
export function removeRoleDescriptor(role: XmlElement): Fix {
  const { namespace } = resolveName(role, collapse(valueOf(role, 'xsi:type') ?? ''));
  const isWsFederation = namespace.startsWith('http://docs.oasis-open.org/wsfed/');
  return removal(
    role,
    isWsFederation ? 'Remove the WS-Federation role' : 'Remove it',
    isWsFederation && hasSamlRole(role.parent ?? role),
  );
}

function valueFix({ element, attribute, type }: SchemaFault): Fix | undefined {
  const node = attribute ?? element;
  const value = textOf(node);
  if (type?.accepts(value.trim())) return trimming(node);
  if (type === types.ID) return rewrite(node, `_${value.replace(/[^\w.-]/g, '_')}`, 'Make it a valid ID', true);
  if (type === types.boolean && type.accepts(value.toLowerCase()))
    return rewrite(node, collapse(value).toLowerCase(), 'Write it in lower case', false);
  if (type === types.language && type.accepts(value.replaceAll('_', '-')))
    return rewrite(node, value.replaceAll('_', '-'), 'Write it with a hyphen', true);
  if (attribute && ['validUntil', 'cacheDuration'].includes(attribute.name))
    return removal(attribute, 'Remove it', false);
  if (type !== types.base64Binary || value.split('-----BEGIN').length > 2) return undefined;
  if (!type.accepts(value.replace(armour, ''))) return undefined;
  return {
    label: 'Remove the BEGIN and END lines',
    safe: true,
    apply(editor) {
      editor.deleteFromText(element, armour);
    },
  };
}

/** Undefined where only the owner can know what was meant. */
export function schemaFix(fault: SchemaFault): Fix | undefined {
  const { element, attribute, code } = fault;
  if (fault.type) return valueFix(fault);
  if (code === 'foreign-role') return removeRoleDescriptor(element);
  if (code === 'id-repeated') return removal(attribute ?? element, 'Remove this ID', true);
  if (code === 'element-order') return reordering(element.parent ?? element);
  // An empty container may hold something in the wrong namespace, which its owner meant to keep.
  if (code === 'container-empty' || (code === 'element-missing' && element.name === 'mdattr:EntityAttributes'))
    return removal(element, 'Remove it', element.children.length === 0 && !element.text.trim());
  const isUnknown = ['attribute-not-allowed', 'element-not-allowed', 'xsi-unresolvable'].includes(code);
  return isUnknown ? removal(attribute ?? element, 'Remove it', false) : undefined;
}
