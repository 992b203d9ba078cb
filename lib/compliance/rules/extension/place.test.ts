import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { extensionsInPlace } from './place';

testRule(extensionsInPlace, {
  passes: [idp({ extensions: `<mdui:DiscoHints/>` })],
  fails: [
    {
      entity: idp({ extensions: '<PublicationInfo xmlns="urn:oasis:names:tc:SAML:metadata:rpi" publisher="urn:p"/>' }),
      at: 'mdrpi:PublicationInfo',
      message: /not published/,
      severity: 'warning',
      safe: true,
    },
    { entity: idp({ extensions: `<mdui:UIInfo/>` }), at: 'mdui:UIInfo', message: /allowed once/ },
    {
      entity: idp({ entityExtensions: '<mdui:DiscoHints/>' }),
      at: 'mdui:DiscoHints',
      message: /Extensions of the IDPSSODescriptor/,
    },
  ],
});
