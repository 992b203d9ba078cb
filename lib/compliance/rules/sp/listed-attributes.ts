import { tokenOf } from '@/lib/metadata/entity/parts';
import { descendants, valueOf, type XmlElement } from '@/lib/metadata/xml/tree';
import { uriNameFormat } from '@/lib/metadata/uris';
import { because } from '../../model/cause';
import type { Fix } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

function setting(element: XmlElement, name: string, value: string, safe: boolean): Fix {
  return {
    label: `Set its ${name}`,
    safe,
    apply(editor) {
      editor.setAttribute(element, name, value);
    },
  };
}

const example = (friendlyName: string): string =>
  `<md:RequestedAttribute FriendlyName="${friendlyName}" Name="urn:oid:0.9.2342.19200300.100.1.3" NameFormat="${uriNameFormat}"/>`;

export const listedAttributes = defineRule({
  id: 'sp/listed-attributes',
  example: { passes: example('mail'), fails: example('email') },
  subjects: (entity) => descendants(entity.root, 'md:RequestedAttribute'),
  *check(element, { attributes, attributesAreProvisional }) {
    const name = valueOf(element, 'Name') ?? '';
    const listed = attributes.find((attribute) => attribute.name === name);
    if (tokenOf(element, 'NameFormat') !== uriNameFormat)
      yield problem(element, name, 'name-format-wrong', {
        fix: setting(element, 'NameFormat', uriNameFormat, false),
      });
    if (!listed && !tokenOf(element, 'FriendlyName')) yield problem(element, name, 'friendly-name-missing');
    if (!listed)
      yield problem(element, name, 'attribute-unlisted', {
        severity: attributesAreProvisional ? 'warning' : undefined,
      });
    else if (valueOf(element, 'FriendlyName') !== listed.friendlyName)
      // SAML forbids software to act on a FriendlyName.
      yield problem(element, name, because('friendly-name-wrong', { friendlyName: listed.friendlyName }), {
        fix: setting(element, 'FriendlyName', listed.friendlyName, true),
      });
  },
});
