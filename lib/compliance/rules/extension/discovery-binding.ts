import { namespaces } from '@/lib/metadata/xml/namespaces';
import { attribute, collapse, descendants } from '@/lib/metadata/xml/tree';
import { rewrite } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

const example = (binding: string): string =>
  `<idpdisc:DiscoveryResponse Binding="${binding}" Location="https://sp.example.org/login" index="1"/>`;

export const discoveryBinding = defineRule({
  id: 'extension/discovery-binding',
  example: { passes: example(namespaces.idpdisc), fails: example('urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST') },
  subjects: ({ root }) =>
    descendants(root, 'idpdisc:DiscoveryResponse').flatMap((endpoint) => attribute(endpoint, 'Binding') ?? []),
  *check(binding) {
    if (collapse(binding.value) !== namespaces.idpdisc)
      yield problem(binding, binding.value, 'discovery-binding', {
        fix: rewrite(binding, namespaces.idpdisc, 'Correct the binding', false),
      });
  },
});
