import { isTrue, scopesOf } from '@/lib/metadata/entity/parts';
import { because } from '../../model/cause';
import type { FormField } from '../../model/paperwork';
import { defineRule, problem, type Rule, wholeEntity } from '../../model/rule';

/** A box may stay unticked. */
export function answered({ id, label, type, choices }: FormField): Rule {
  return defineRule({
    id: 'form/answered',
    needs: 'form',
    example: { passes: `The form answers "${label}".`, fails: 'The question is left open.' },
    subjects: wholeEntity,
    *check(root, { form, entity }) {
      const answer = form?.answers[id]?.trim() ?? '';
      const allowed =
        type === 'scope'
          ? scopesOf(entity)
              .filter((scope) => !isTrue(scope, 'regexp'))
              .map(({ text }) => text.trim())
          : choices?.map(({ value }) => value);
      if (type === 'checkbox') return;
      if (!answer) yield problem(root, null, because('answer-missing', { id, label }), { fixIn: 'form' });
      else if (allowed?.length && !allowed.includes(answer))
        yield problem(root, answer, because('answer-not-offered', { id, label }), {
          fixIn: 'form',
        });
    },
  });
}
