import { element } from '@/lib/metadata/edit/new-element';
import { contactType } from '@/lib/metadata/entity/parts';
import { descendants } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { defineRule, problem } from '../../model/rule';
import { addresses } from './parts';
import { lacksMailto } from './mailto';

export const contactsHaveAddresses = defineRule({
  id: 'contact/addressed',
  example: {
    passes: '<md:EmailAddress>mailto:help@example.org</md:EmailAddress>',
    fails: '<md:ContactPerson contactType="support"><md:GivenName>Help desk</md:GivenName></md:ContactPerson>',
  },
  subjects: (entity) => descendants(entity.root, 'md:ContactPerson'),
  *check(contact) {
    const given = addresses({ root: contact });
    for (const address of given) yield* lacksMailto(address);
    if (given.length > 0) return;
    yield problem(contact, null, because('contact-without-address', { type: contactType(contact) }), {
      fix: {
        label: 'Add an address',
        fields: [{ name: 'email', label: 'Email address', type: 'email' }],
        apply(editor, { email = '' }) {
          editor.insert(contact, [], [element('md:EmailAddress', {}, `mailto:${email}`)]);
        },
      },
    });
  },
});
