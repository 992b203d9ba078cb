import { because } from '../../model/cause';
import type { Proof } from '../../model/paperwork';
import { defineRule, problem, type Rule, wholeEntity } from '../../model/rule';

export function provesName(proofs: Proof[]): Rule {
  return defineRule({
    id: 'organisation/proof',
    example: { passes: 'The chosen proof is uploaded.', fails: 'No proof is chosen.' },
    needs: 'organisation',
    asks: {
      proofs,
      documents: proofs.flatMap(({ document: id, label }) =>
        id ? { id, label, help: 'It must show your legal name.', owner: 'organisation' } : [],
      ),
    },
    subjects: wholeEntity,
    *check(root, { organisation }) {
      const proof = proofs.find(({ id }) => id === organisation?.proofKind);
      if (!proof) yield problem(root, null, 'proof-not-chosen', { fixIn: 'organisation' });
      else if (proof.document && !organisation?.documents.includes(proof.document))
        yield problem(root, null, because('proof-missing', { id: proof.id, label: proof.label }), {
          fixIn: 'organisation',
        });
    },
  });
}
