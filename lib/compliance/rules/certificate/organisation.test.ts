import { certified, host, issued } from '@/test/metadata/certificates';
import { testRule } from '@/test/metadata/test-rule';
import { namesOrganisation, namesLegalName } from './organisation';

const entity = issued({ subject: { O: 'Example AG', CN: host } });

testRule(namesOrganisation, {
  passes: [entity],
  fails: [{ entity: issued(), at: 'ds:X509Certificate', message: /has no O/ }],
  doesNotApply: [certified()],
});

testRule(namesLegalName, {
  passes: [{ entity, organisation: { legalName: 'Example AG' } }],
  fails: [{ entity, organisation: { legalName: 'Other AG' }, at: 'ds:X509Certificate', message: /Other AG/ }],
  doesNotApply: [certified()],
});
