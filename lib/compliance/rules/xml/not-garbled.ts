import { descendants } from '@/lib/metadata/xml/tree';
import { retyping, textOf } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

/** What Windows-1252 and ISO-8859-1 show for a byte that continues a UTF-8 character. */
const next = '[\\x80-\\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]';

/** Narrow on purpose: a word in capitals may truly end in Ã or Å before a dash or a quotation mark. */
const garbled = new RegExp(
  [
    '\\ufffd|ï¿½',
    `\\p{Ll}[ÂÃÄÅ]${next}`,
    `(?<!\\p{Lu})[ÂÃÄÅ]${next}\\p{Ll}`,
    'Ã[¡-\\xad¯-º¼-¿]',
    `(?:â€|á[¸¹º])${next}`,
    // Scripts in which every letter takes two or three bytes.
    `(?:[ÎÏÐÑ×ØÙ]${next}){2}|(?:[àáã-í]${next}{2}){2}`,
  ].join('|'),
  'u',
);

/** The first word that holds a replacement character, or UTF-8 that was read as a Western code page. */
function garbledWord(text: string): string | undefined {
  const index = text.search(garbled);
  if (index < 0) return undefined;
  const before = /\S*$/.exec(text.slice(Math.max(0, index - 30), index))?.[0] ?? '';
  return (before + (/^[^ \t\n\r]*/.exec(text.slice(index, index + 30))?.[0] ?? '')).toWellFormed();
}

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
