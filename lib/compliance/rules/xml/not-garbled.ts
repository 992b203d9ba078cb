import { garbledWord } from '@/lib/text/garbled-word';
import { descendants } from '@/lib/metadata/xml/tree';
import { retyping, textOf } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

/** This is a guess, so it is never an error. */
export const notGarbled = defineRule({
  id: 'xml/not-garbled',
  example: {
    passes: '<md:OrganizationName xml:lang="fr">Université</md:OrganizationName>',
    fails: '<md:OrganizationName xml:lang="fr">UniversitÃ©</md:OrganizationName>',
  },
  subjects: (entity) => descendants(entity.root),
  *check(element) {
    for (const at of [element, ...element.attributes]) {
      const word = /[^\0-\x7f]/.test(textOf(at)) && garbledWord(textOf(at));
      if (word)
        yield problem(at, word, 'text-garbled', {
          severity: 'warning',
          fix: 'children' in at && at.children.length > 0 ? undefined : retyping(at, 'Type it again', { type: 'text' }),
        });
    }
  },
});
