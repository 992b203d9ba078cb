import { certified, issued } from '@/test/metadata/certificates';
import { testRule } from '@/test/metadata/test-rule';
import { organisationValidatedOrBetter } from './validation-level';

testRule(organisationValidatedOrBetter, {
  passes: [issued({ policy: '2.23.140.1.2.2' }), issued({ policy: '2.23.140.1.1' })],
  fails: [
    { entity: issued({ policy: '2.23.140.1.2.1' }), at: 'ds:X509Certificate', message: /domain-validated/ },
    { entity: issued(), at: 'ds:X509Certificate', message: /A reviewer/, severity: 'notice' },
  ],
  doesNotApply: [certified()],
});
