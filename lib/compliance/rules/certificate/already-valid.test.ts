import { certified, issued } from '@/test/metadata/certificates';
import { testRule } from '@/test/metadata/test-rule';
import { alreadyValid } from './already-valid';

testRule(alreadyValid, {
  passes: [certified({ from: '2027-01-15T00:00:00Z' })],
  fails: [
    { entity: certified({ from: '2027-01-15T00:00:01Z' }), at: 'ds:X509Certificate', message: /only from 2027-01-15/ },
  ],
  doesNotApply: [issued()],
});
