import { isDnsName } from './addresses';
import { isTrue, scopesOf } from '@/lib/metadata/parts';
import { childrenAt } from '@/lib/metadata/tree';
import { defineRule, problem, type Rule } from '../rule';

export const hasScope = defineRule({
  id: 'scope/present',
  subjects: (entity) => entity.roles.filter(({ kind }) => kind === 'idp'),
  *check({ element }, { entity }) {
    if ([element, entity.root].every((owner) => childrenAt(owner, 'md:Extensions', 'shibmd:Scope').length === 0)) {
      yield problem(
        element,
        null,
        'There is no scope. Add <shibmd:Scope regexp="false">your.domain</shibmd:Scope> to the Extensions, for each domain that follows the @ in your user names.',
      );
    }
  },
});

/** The domain that every match must end in. The expression is only read, never run. */
function domainOfPattern(pattern: string): string | undefined {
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
    yield problem(scope, scope.text, `The scope "${scope.text.trim().slice(0, 200)}" ${advice}`);
  },
});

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
