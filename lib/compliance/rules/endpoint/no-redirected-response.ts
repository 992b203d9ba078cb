import { tokenOf } from '@/lib/metadata/entity/parts';
import { descendants, valueOf } from '@/lib/metadata/xml/tree';
import { saml2Binding } from '@/lib/metadata/uris';
import { removal } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

const example = (binding: string): string =>
  `<md:AssertionConsumerService Binding="${saml2Binding(binding)}" Location="https://sp.example.org/acs" index="0"/>`;

export const noRedirectedResponses = defineRule({
  id: 'endpoint/no-redirected-response',
  example: { passes: example('HTTP-POST'), fails: example('HTTP-Redirect') },
  subjects: (entity) => descendants(entity.root, 'md:AssertionConsumerService'),
  *check(endpoint) {
    if (tokenOf(endpoint, 'Binding') === saml2Binding('HTTP-Redirect'))
      yield problem(endpoint, valueOf(endpoint, 'Location') ?? null, 'response-on-redirect', {
        fix: removal(endpoint, 'Remove it', false),
      });
  },
});
