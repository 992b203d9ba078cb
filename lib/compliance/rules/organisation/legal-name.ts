import { childrenAt, collapse, descendants, valueOf } from '@/lib/metadata/tree';
import { defineRule, problem } from '../../rule';

export const legalName = defineRule({
  id: 'organisation/legal-name',
  needs: 'organisation',
  subjects: (entity) => descendants(entity.root, 'md:Organization'),
  *check(element, { organisation }) {
    const names = childrenAt(element, 'md:OrganizationName');
    const name = names.find((one) => valueOf(one, 'xml:lang') === 'en') ?? names[0];
    const legal = organisation?.legalName ?? '';
    if (name && collapse(name.text).normalize() !== legal)
      yield problem(
        name,
        name.text,
        `OrganizationName is "${collapse(name.text)}". Make it your legal name, "${legal}".`,
      );
  },
});
