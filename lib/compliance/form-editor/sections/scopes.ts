import { element } from '@/lib/metadata/edit/new-element';
import { isTrue } from '@/lib/metadata/entity/parts';
import { childrenAt, collapse, type XmlElement } from '@/lib/metadata/xml/tree';
import { type FieldLook, type FormBuilder, group, EditRefused } from '../builder/form-builder';
import { textField } from '../builder/text-fields';
import type { Group } from '../builder/view';

const domain: FieldLook = { label: 'Domain', type: 'domain' };
const pattern: FieldLook = { label: 'Regular expression', type: 'text' };

export const scopesIn = (owner: XmlElement): XmlElement[] => childrenAt(owner, 'md:Extensions', 'shibmd:Scope');

export function scopesSection(form: FormBuilder, owner: XmlElement): Group {
  const id = `${form.show(owner)}#scopes`;
  const scopes = scopesIn(owner);
  const { root, roles } = form.entity;
  const hasTwin = [root, ...roles.map((role) => role.element)].some((one) => one !== owner && scopesIn(one).length > 0);
  const help = `The domains after the @ in your users' identifiers.${hasTwin ? ' This form has another list of scopes: change both.' : ''}`;
  return group(id, { title: 'Scopes', hint: 'Scope', help }, [
    ...scopes.map((scope) =>
      form.card(scope, { title: 'Scope' }, [
        textField(form, `${form.show(scope)}/text`, isTrue(scope, 'regexp') ? pattern : domain, scope),
      ]),
    ),
    form.action(`${id}-add`, 'Add a scope', [{ ...domain, name: 'domain' }], (values) => {
      if (scopes.some(({ text }) => collapse(text) === values.domain))
        throw new EditRefused('This scope is already there.');
      form.editor.insert(owner, ['md:Extensions'], [element('shibmd:Scope', { regexp: 'false' }, values.domain)]);
    }),
  ]);
}
