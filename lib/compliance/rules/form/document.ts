import { because } from '../../model/cause';
import type { DocumentKind } from '../../model/paperwork';
import { defineRule, problem, type Rule, wholeEntity } from '../../model/rule';

export function onFile(kind: DocumentKind): Rule {
  const { id, label, owner } = kind;
  const place = owner === 'organisation' ? owner : 'form';
  return defineRule({
    id: 'form/document',
    needs: place,
    example: { passes: `This is uploaded: ${label}.`, fails: 'It is not.' },
    asks: { documents: [kind] },
    subjects: wholeEntity,
    *check(root, { organisation, form }) {
      const given = place === 'form' ? form?.documents.map((document) => document.kind) : organisation?.documents;
      if (!given?.includes(id)) yield problem(root, null, because('document-missing', { id, label }), { fixIn: place });
    },
  });
}
