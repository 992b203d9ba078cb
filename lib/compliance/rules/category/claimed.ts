import { claimedCategories } from '@/lib/metadata/categories';
import type { Category } from '../../paperwork';
import { defineRule, problem, type Rule, wholeEntity } from '../../rule';

/** The form decides where there is one, and otherwise the metadata. A claim needs its document. */
export function claims({ uri, label, document }: Category): Rule {
  return defineRule({
    id: 'category/claimed',
    subjects: wholeEntity,
    *check(root, { form }) {
      if (!(form?.categories ?? claimedCategories(root).map((claim) => claim.uri)).includes(uri)) {
        yield problem(root, null, `Consider whether you can attest ${label}. The request form offers it.`, {
          mendIn: 'form',
        });
      } else if (form && !form.documents.some(({ kind }) => kind === document)) {
        yield problem(root, uri, `Upload the signed statement that goes with ${label}.`, {
          mendIn: 'form',
          severity: 'error',
        });
      }
    },
  });
}
