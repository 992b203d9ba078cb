import { contactType } from '@/lib/metadata/entity/parts';
import { descendants } from '@/lib/metadata/xml/tree';
import { removal } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

export const oneContactPerType = defineRule({
  id: 'contact/one-per-type',
  example: {
    passes: '<md:ContactPerson contactType="technical"/>\n<md:ContactPerson contactType="support"/>',
    fails: '<md:ContactPerson contactType="support"/>\n<md:ContactPerson contactType="support"/>',
  },
  subjects: (entity) => [descendants(entity.root, 'md:ContactPerson')].filter(({ length }) => length > 0),
  *check(contacts) {
    const seen = new Set<string>();
    for (const contact of contacts) {
      const type = contactType(contact);
      if (seen.has(type))
        yield problem(contact, type, 'contact-repeated', {
          fix: removal(contact, 'Remove this one', false),
        });
      seen.add(type);
    }
  },
});
