import { tokenOf } from '@/lib/metadata/entity/parts';
import { because } from '../../model/cause';
import { removal } from '../../model/fix';
import type { Severity } from '../../model/report';
import { defineRule, problem, type Rule } from '../../model/rule';
import { versions } from './versions';

const name = (tag: string): string => `<mdui:DisplayName xml:lang="${tag}">Example</mdui:DisplayName>`;

/** `prefix` limits it to the elements of one namespace. */
export function eachLanguageOnce({ prefix = '', severity }: { prefix?: string; severity?: Severity } = {}): Rule {
  return defineRule({
    id: 'language/once',
    example: { passes: `${name('en')}\n${name('sv')}`, fails: `${name('en')}\n${name('en')}` },
    subjects: (entity) =>
      versions(entity, 'all').filter(([{ name }]) => name !== 'mdui:Logo' && name.startsWith(prefix)),
    *check(group) {
      const seen = new Set<string>();
      for (const version of group) {
        const tag = tokenOf(version, 'xml:lang').toLowerCase();
        if (seen.has(tag))
          yield problem(version, tag, because('language-repeated', { element: version.localName }), {
            severity,
            fix: removal(version, 'Remove this one', false),
          });
        seen.add(tag);
      }
    },
  });
}
