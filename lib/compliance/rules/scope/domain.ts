import { isTrue, scopesOf } from '@/lib/metadata/entity/parts';
import { domainOfPattern } from '@/lib/metadata/entity/scope-domain';
import { rewrite, trimming } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';
import { isDnsName } from '../../model/dns-name';
import { exampleScope } from './usable';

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
          ? 'must be a valid expression that ends in \\., one lower-case domain and $, with no | outside brackets. Write it like ^.+\\.example\\.org$, and list the domain itself as a plain scope.'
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
