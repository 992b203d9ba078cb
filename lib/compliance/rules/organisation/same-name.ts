import { collapse, descendants, valueOf } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { rewrite } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

export const sameNameOnAllEntities = defineRule({
  id: 'organisation/same-name',
  needs: 'registry',
  example: { passes: 'Two services have the same OrganizationName.', fails: 'They translate it differently.' },
  subjects: (entity) => descendants(entity.root, 'md:OrganizationName'),
  *check(name, { registry, organisation }) {
    const others = registry?.organisationNames ?? [];
    // Entities that still have the organisation's former name are not used as a reference.
    if (!others.some(({ value }) => value === organisation?.legalName)) return;
    const other = others.find(({ lang }) => lang === valueOf(name, 'xml:lang'))?.value;
    if (other && other !== collapse(name.text))
      yield problem(name, name.text, because('name-differs', { other }), {
        fix: rewrite(name, other, 'Use that name', false),
      });
  },
});
