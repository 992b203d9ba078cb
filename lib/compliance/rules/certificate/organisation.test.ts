import { certified, host, issued } from '@/test/metadata/certificates';
import { testRule } from '@/test/metadata/test-rule';
import { namesOrganisation } from './organisation';

const entity = issued({ subject: { O: 'Example AG', CN: host } });

testRule(namesOrganisation, {
  passes: [entity],
  fails: [{ entity: issued(), at: 'ds:X509Certificate', message: /has no O/ }],
  doesNotApply: [certified()],
});
