import { z } from 'zod';
import { element } from '@/lib/metadata/edit/new-element';
import { contactType } from '@/lib/metadata/entity/parts';
import { descendants, type XmlElement } from '@/lib/metadata/xml/tree';
import { securityContact } from '@/lib/metadata/uris';
import { because } from '../../model/cause';
import type { Fix } from '../../model/fix';
import { configurable, defineRule, problem, wholeEntity } from '../../model/rule';
import { addresses, isBlank } from './parts';

const type = z.enum(['technical', 'support', 'administrative', 'billing', 'security']);

function attributesOf(type: string): Record<string, string> {
  return type === 'security' ? { contactType: 'other', 'remd:contactType': securityContact } : { contactType: type };
}

function addContact(root: XmlElement, type: string): Fix {
  return {
    label: `Add the ${type} contact`,
    fields: [
      { name: 'name', label: 'Name of the team', type: 'text', optional: type !== 'security' },
      { name: 'email', label: 'Email address', type: 'email', help: "A team's address, not a person's." },
    ],
    apply(editor, { name, email = '' }) {
      const content = [
        ...(name ? [element('md:GivenName', {}, name)] : []),
        element('md:EmailAddress', {}, `mailto:${email}`),
      ];
      editor.insert(root, [], [element('md:ContactPerson', attributesOf(type), content)]);
    },
  };
}

/** A contact of any one of these types will do, unless it is blank. */
export const hasContact = configurable(z.object({ types: z.tuple([type], type) }), ({ types }) => {
  const pairs = Object.entries(attributesOf(types[0])).map(([name, value]) => `${name}="${value}"`);
  return defineRule({
    id: 'contact/present',
    example: {
      passes: `<md:ContactPerson ${pairs.join(' ')}>\n  <md:EmailAddress>mailto:team@example.org</md:EmailAddress>\n</md:ContactPerson>`,
      fails: `There is no ${types.join(' or ')} contact.`,
    },
    subjects: wholeEntity,
    *check(root) {
      const present = descendants(root, 'md:ContactPerson')
        .filter((contact) => !isBlank(contact))
        // The REFEDS extension asks for an address.
        .filter((contact) => contactType(contact) !== 'security' || addresses({ root: contact }).length > 0)
        .map(contactType);
      if (types.some((one) => present.includes(one))) return;
      const cause = types.includes('security')
        ? 'security-contact-missing'
        : because('contact-missing', { types, type: types[0] });
      yield problem(root, null, cause, { fix: addContact(root, types[0]) });
    },
  });
});
