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
    const malformed = regexp ? 'scope-expression-open' : 'scope-not-domain';
    yield problem(scope, scope.text, scope.text === scope.text.trim() ? malformed : 'scope-padded', {
      fix:
        trimming(scope) ??
        (!regexp && isDnsName(scope.text)
          ? rewrite(scope, scope.text.toLowerCase(), 'Write it in lower case', false)
          : undefined),
    });
  },
});
