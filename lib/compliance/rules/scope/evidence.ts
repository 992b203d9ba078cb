import { isTrue, scopesOf } from '@/lib/metadata/parts';
import { defineRule, problem, type Rule } from '../../rule';

export function scopeEvidence(letter: string): Rule {
  return defineRule({
    id: 'scope/evidence',
    needs: 'form',
    subjects: (entity) => [...new Map(scopesOf(entity).map((scope) => [scope.text, scope])).values()],
    *check(scope, { form }) {
      const evidence = form?.scopeEvidence[scope.text];
      const say = (message: string): ReturnType<typeof problem> =>
        problem(scope, scope.text, message, { mendIn: 'form' });
      if (evidence === 'registrant') return;
      if (evidence !== 'letter') yield say(`Say why your organisation may use the scope ${scope.text}.`);
      else if (isTrue(scope, 'regexp'))
        yield say(
          `A letter covers no sub-domains, so it cannot cover ${scope.text}. List each domain as its own scope.`,
        );
      else if (!form?.documents.some(({ kind, subject }) => kind === letter && subject === scope.text))
        yield say(`Upload the permission letter for ${scope.text}.`);
    },
  });
}
