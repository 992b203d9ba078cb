import { isTrue, scopesOf } from '@/lib/metadata/parts';
import { rewrite, trimming } from '../../fixes/fix';
import { defineRule, problem } from '../../rule';
import { isDnsName } from '../url/dns-name';
import { exampleScope } from './usable';

/** The domain that every match must end in. The expression is only read, never run. */
function domainOfPattern(pattern: string): string | undefined {
  if (pattern.length > 4096) return undefined;
  const tokens = pattern.match(/\\[^]|\[\^?(?:\\[^]|[^\]\\[])+\]|[^]/g) ?? [];
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    depth += Number(token === '(') - Number(token === ')');
    // Inline flags, quoting and nested classes could change what the rest means in another engine.
    const unclear =
      ['[', ']', '\\Q', '\\c'].includes(token) ||
      (token === '(' && tokens[index + 1] === '?' && tokens[index + 2] !== ':');
    if (unclear || depth < 0 || (depth === 0 && token === '|')) return undefined;
  }
  if (depth !== 0 || tokens.pop() !== '$') return undefined;
  const tail = tokens.slice(tokens.findLastIndex((token) => !/^([a-z\d-]|\\\.)$/.test(token)) + 1);
  return tail.includes('\\.')
    ? tail
        .slice(tail.indexOf('\\.') + 1)
        .join('')
        .replaceAll('\\', '')
    : undefined;
}

export const scopeIsDomain = defineRule({
  id: 'scope/domain',
  example: { passes: exampleScope('example.org'), fails: exampleScope('Example.ORG') },
  subjects: scopesOf,
  *check(scope) {
    const regexp = isTrue(scope, 'regexp');
    const domain = regexp ? domainOfPattern(scope.text) : scope.text;
    if (domain && isDnsName(domain) && domain === domain.toLowerCase()) return;
    const advice =
      scope.text !== scope.text.trim()
        ? 'has spaces or line breaks around it, which consumers take as part of it. Remove them.'
        : regexp
          ? 'can match outside one domain. Write it like ^.+\\.example\\.org$, with no | outside brackets.'
          : 'must be a DNS name in lower case, below a public suffix, with no spaces.';
    yield problem(scope, scope.text, `The scope "${scope.text.trim().slice(0, 200)}" ${advice}`, {
      fix:
        trimming(scope) ??
        (!regexp && isDnsName(scope.text)
          ? rewrite(scope, scope.text.toLowerCase(), 'Write it in lower case', false)
          : undefined),
    });
  },
});
