import { isTrue, scopesOf } from '@/lib/metadata/entity/parts';
import type { Cause } from '../../model/cause';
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
      const say = (cause: Cause): ReturnType<typeof problem> => problem(scope, scope.text, cause, { fixIn: 'form' });
      if (evidence === 'registrant' || evidence === 'control') return;
      if (evidence !== 'letter') yield say('scope-evidence-missing');
      else if (isTrue(scope, 'regexp')) yield say('scope-letter-for-expression');
      else if (!form?.documents.some(({ kind, subject }) => kind === letter.id && subject === scope.text))
        yield say('scope-letter-missing');
    },
  });
}
