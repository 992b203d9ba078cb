import { endpointsIn, tokenOf } from '@/lib/metadata/entity/parts';
import { attribute, type XmlElement } from '@/lib/metadata/xml/tree';
import { saml2Binding } from '@/lib/metadata/uris';
import { because, type Cause } from '../../model/cause';
import { defineRule, problem, type Problem } from '../../model/rule';
import { listsSaml2 } from '../role/saml2';

/** Every binding that OASIS defines under its SAML names. Other parties may define their own, under theirs. */
const defined = [
  ...'HTTP-Redirect HTTP-POST HTTP-POST-SimpleSign HTTP-Artifact SOAP PAOS URI'.split(' ').map(saml2Binding),
  'urn:oasis:names:tc:SAML:2.0:profiles:holder-of-key:SSO:browser',
  ...['profiles:browser-post', 'profiles:artifact-01', 'bindings:SOAP-binding'].map(
    (name) => `urn:oasis:names:tc:SAML:1.0:${name}`,
  ),
];

const mainServices = ['SingleSignOnService', 'AssertionConsumerService', 'AttributeService'];

const isSaml2 = (endpoint: XmlElement): boolean =>
  tokenOf(endpoint, 'Binding').startsWith('urn:oasis:names:tc:SAML:2.0:');

function warning(endpoint: XmlElement, cause: Cause): Problem {
  const at = attribute(endpoint, 'Binding') ?? endpoint;
  return problem(at, tokenOf(endpoint, 'Binding'), cause, { severity: 'warning' });
}

/** These are warnings: consumers cannot reach such an entity, but they load it, so nobody else is harmed. */
export const usableBindings = defineRule({
  id: 'endpoint/usable-binding',
  example: {
    passes: `<md:SingleSignOnService Binding="${saml2Binding('HTTP-POST')}" Location="https://idp.example.org/sso"/>`,
    fails: `<md:SingleSignOnService Binding="${saml2Binding('HTTP-Post')}" Location="https://idp.example.org/sso"/>`,
  },
  subjects: (entity) => entity.roles.map(({ element }) => element),
  *check(role) {
    const endpoints = endpointsIn(role).filter(({ name }) => name.startsWith('md:'));
    for (const endpoint of endpoints) {
      const binding = tokenOf(endpoint, 'Binding');
      if (/^urn:oasis:names:tc:SAML:/i.test(binding) && !defined.includes(binding))
        yield warning(endpoint, 'binding-unknown');
    }
    const main = endpoints.filter(({ localName }) => mainServices.includes(localName));
    const stray = endpoints.find(isSaml2);
    if (!listsSaml2(role)) {
      if (stray) yield warning(stray, 'role-without-saml2');
    } else if (main[0] && !main.some(isSaml2)) {
      yield warning(main[0], because('saml2-endpoint-missing', { role: role.localName, service: main[0].localName }));
    }
  },
});
