import { certified, host, issued } from '@/test/metadata/certificates';
import { testRule } from '@/test/metadata/test-rule';
import { namesLegalName } from './legal-name';

const entity = issued({ subject: { O: 'Example AG', CN: host } });

testRule(namesLegalName, {
  passes: [{ entity, organisation: { legalName: 'Example AG' } }],
  fails: [{ entity, organisation: { legalName: 'Other AG' }, at: 'ds:X509Certificate', message: /Other AG/ }],
  doesNotApply: [certified()],
});
