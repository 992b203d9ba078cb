import { getDomain } from 'tldts';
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
      yield problem(
        at,
        at.value,
        `The entityID "${at.value.slice(0, 200)}" is not in ${own ?? 'the domain of your website'}. Change it or, if that domain is yours too, prove that you control it.`,
      );
  },
});
