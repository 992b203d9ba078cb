import type { DocumentKind } from '../../paperwork';
import { defineRule, problem, type Rule, wholeEntity } from '../../rule';

export function onFile({ id, label }: DocumentKind): Rule {
  return defineRule({
    id: 'organisation/document',
    needs: 'organisation',
    subjects: wholeEntity,
    *check(root, { organisation }) {
      if (!organisation?.documents.includes(id))
        yield problem(root, null, `Upload this document: ${label}.`, { mendIn: 'organisation' });
    },
  });
}
