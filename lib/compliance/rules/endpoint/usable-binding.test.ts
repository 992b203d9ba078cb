import { idp, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { usableBindings } from './usable-binding';

testRule(usableBindings, {
  passes: [idp(), idp({ replace: ['urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST', 'urn:example:own'] })],
  fails: [
    { entity: idp({ replace: ['HTTP-POST', 'HTTP-Post'] }), at: 'Binding', message: /spelling/, severity: 'warning' },
    {
      entity: idp({ replace: ['2.0:protocol', '1.1:protocol'] }),
      at: 'Binding',
      message: /software skips/,
      severity: 'warning',
    },
    {
      entity: sp({ replace: ['2.0:bindings:HTTP-POST', '1.0:profiles:browser-post'] }),
      at: 'Binding',
      message: /has no AssertionConsumerService/,
      severity: 'warning',
    },
  ],
  doesNotApply: [idp({ without: ['md:IDPSSODescriptor'] })],
});
