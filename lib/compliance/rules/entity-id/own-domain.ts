import { getDomain } from 'tldts';
import { because } from '../../model/cause';
import { defineRule, problem } from '../../model/rule';
import { hostOf } from '../../model/dns-name';

// With private suffixes, so that two tenants of one host are two domains.
const domainOf = (url: string): string | null => getDomain(hostOf(url), { allowPrivateDomains: true });

export const entityIdInOwnDomain = defineRule({
  id: 'entity-id/own-domain',
  needs: 'organisation',
  example: {
    passes: 'https://sso.example.org/saml, where the website is www.example.org.',
    fails: 'https://hosting.example.com/tenants/example',
  },
  subjects: (entity) => entity.root.attributes.filter(({ name }) => name === 'entityID'),
  *check(at, { organisation }) {
    const own = domainOf(organisation?.website ?? '');
    const isProved = organisation?.domains?.some((domain) => `.${hostOf(at.value)}`.endsWith(`.${domain}`));
    if (!isProved && (!own || domainOf(at.value) !== own))
      yield problem(at, at.value, own ? because('entity-id-other-domain', { domain: own }) : 'entity-id-no-domain');
  },
});
