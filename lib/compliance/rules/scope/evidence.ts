import { isTrue, scopesOf } from '@/lib/metadata/entity/parts';
import type { DocumentKind } from '../../model/paperwork';
import { defineRule, problem, type Rule } from '../../model/rule';

export function scopeEvidence(letter: DocumentKind): Rule {
  return defineRule({
    id: 'scope/evidence',
    example: {
      passes: "The domain's registrant record names the organisation, or it has proved control.",
      fails: "The domain is another's, and there is no letter.",
    },
    needs: 'form',
    asks: { documents: [letter], scopeLetter: letter.id },
    subjects: (entity) => [...new Map(scopesOf(entity).map((scope) => [scope.text, scope])).values()],
    *check(scope, { form }) {
      const evidence = form?.scopeEvidence[scope.text];
      const say = (message: string): ReturnType<typeof problem> =>
        problem(scope, scope.text, message, { mendIn: 'form' });
      if (evidence === 'registrant' || evidence === 'control') return;
      if (evidence !== 'letter') yield say(`Say why your organisation may use the scope ${scope.text}.`);
      else if (isTrue(scope, 'regexp'))
        yield say(
          `A letter covers no sub-domains, so it cannot cover ${scope.text}. List each domain as its own scope.`,
        );
      else if (!form?.documents.some(({ kind, subject }) => kind === letter.id && subject === scope.text))
        yield say(`Upload the permission letter for ${scope.text}.`);
    },
  });
}
