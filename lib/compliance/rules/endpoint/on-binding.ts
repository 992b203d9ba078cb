import { rolesOf, tokenOf } from '@/lib/metadata/entity/parts';
import { childrenAt } from '@/lib/metadata/xml/tree';
import { saml2Binding } from '@/lib/metadata/uris';
import { because } from '../../model/cause';
import { defineRule, problem, type Rule } from '../../model/rule';

export function hasEndpoint(service: 'SingleSignOnService' | 'AssertionConsumerService', binding: string): Rule {
  const kind = service === 'SingleSignOnService' ? 'idp' : 'sp';
  const example = (name: string): string =>
    `<md:${service} Binding="${saml2Binding(name)}" Location="https://${kind}.example.org/saml"${kind === 'sp' ? ' index="0"' : ''}/>`;
  return defineRule({
    id: 'endpoint/on-binding',
    example: { passes: example(binding), fails: example('HTTP-Artifact') },
    subjects: (entity) => rolesOf(entity, kind),
    *check(role) {
      const endpoints = childrenAt(role, `md:${service}`);
      if (!endpoints.some((endpoint) => tokenOf(endpoint, 'Binding') === saml2Binding(binding)))
        yield problem(endpoints[0] ?? role, null, because('binding-missing', { service, binding }));
    },
  });
}
