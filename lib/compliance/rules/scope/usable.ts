import { parse } from 'tldts';
import { isTrue, scopesOf } from '@/lib/metadata/entity/parts';
import { trimming } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

export const exampleScope = (value: string): string => `<shibmd:Scope regexp="false">${value}</shibmd:Scope>`;

/** White space harms only the entity itself. A public suffix would let it speak for others. */
export const usableScopes = defineRule({
  id: 'scope/usable',
  example: { passes: exampleScope('example.ac.uk'), fails: exampleScope('ac.uk') },
  subjects: (entity) => scopesOf(entity).filter(({ text }) => text.trim()),
  *check(scope) {
    const { isIcann, publicSuffix } = parse(scope.text.trim());
    if (/\s/.test(scope.text))
      yield problem(scope, scope.text, 'scope-white-space', {
        severity: 'warning',
        fix: trimming(scope),
      });
    // A scope is published without the white space around it.
    if (!isTrue(scope, 'regexp') && isIcann && publicSuffix === scope.text.trim().toLowerCase())
      yield problem(scope, scope.text, 'scope-public-suffix');
  },
});
