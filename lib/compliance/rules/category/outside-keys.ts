import { isCategoryAttribute } from '@/lib/metadata/entity/categories';
import { descendants, type XmlElement } from '@/lib/metadata/xml/tree';
import { removal } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

const isInKey = ({ parent }: XmlElement): boolean =>
  parent !== undefined && (parent.name.startsWith('ds:') || isInKey(parent));

/** A claim that is not granted is taken out, which could leave a part of a key empty, and so invalid. */
export const categoriesOutsideKeys = defineRule({
  id: 'category/outside-keys',
  example: { passes: 'A category in mdattr:EntityAttributes.', fails: 'A category in ds:X509Data.' },
  subjects: ({ root }) => descendants(root, 'saml:Attribute').filter(isCategoryAttribute),
  *check(claim) {
    if (isInKey(claim))
      yield problem(claim, null, 'category-in-key', {
        fix: removal(claim, 'Remove it', false),
      });
  },
});
