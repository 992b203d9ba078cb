import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { schemaValid } from './schema';

testRule(schemaValid, {
  passes: [idp()],
  fails: [
    { entity: idp({ replace: ['use="signing"', 'use="both"'] }), at: 'use', message: /one of signing, encryption/ },
    { entity: idp({ replace: [/ds:KeyInfo/g, 'md:KeyInfo'] }), at: 'md:KeyInfo', message: /wrong namespace/ },
    { entity: idp({ replace: ['regexp=', 'regex='] }), at: 'regex', message: /Remove the attribute/, safe: false },
    { entity: idp({ replace: ['idp-admin@example.ac.za', ''] }), at: 'md:EmailAddress', message: /a URI/ },
    { entity: idp({ replace: ['idp.example.ac.za/saml/logout', '[1.2]/'] }), at: 'Location', message: /a URI/ },
    { entity: idp({ entityExtensions: ' ' }), at: 'md:Extensions', message: /empty/, safe: true },
  ],
});
