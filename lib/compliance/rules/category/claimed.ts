import { claimedCategories } from '@/lib/metadata/entity/categories';
import { because } from '../../model/cause';
import { type Category, type DocumentKind, forRoles } from '../../model/paperwork';
import { defineRule, problem, type Rule } from '../../model/rule';

/** The form decides where there is one, and otherwise the metadata. A claim needs its document. */
export function claims(category: Category, document: DocumentKind): Rule {
  const { uri, label } = category;
  return defineRule({
    id: 'category/claimed',
    example: {
      passes: `${label} is ticked in the form, and its statement is uploaded.`,
      fails: `${label} is not claimed.`,
    },
    asks: { categories: [category], documents: [document] },
    subjects: ({ root, roles }) =>
      forRoles(
        [category],
        roles.map(({ kind }) => kind),
      ).map(() => root),
    *check(root, { form }) {
      if (!(form?.categories ?? claimedCategories(root).map((claim) => claim.uri)).includes(uri)) {
        yield problem(root, null, because('category-unclaimed', { uri, label }), {
          fixIn: 'form',
        });
      } else if (form && !form.documents.some(({ kind }) => kind === document.id)) {
        yield problem(root, uri, because('category-statement-missing', { label }), {
          fixIn: 'form',
          severity: 'error',
        });
      }
    },
  });
}
