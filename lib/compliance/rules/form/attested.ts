import { defineRule, problem, type Rule, wholeEntity } from '../../rule';

export function attested(requirement: string, text: string): Rule {
  return defineRule({
    id: 'form/attested',
    needs: 'form',
    subjects: wholeEntity,
    *check(root, { form }) {
      if (!form?.attested.includes(requirement)) yield problem(root, null, `Confirm: ${text}`, { mendIn: 'form' });
    },
  });
}
