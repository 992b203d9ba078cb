import { certified, issued } from '@/test/metadata/certificates';
import { testRule } from '@/test/metadata/test-rule';
import { keyIdentifierIsHash } from './key-identifier';

testRule(keyIdentifierIsHash, {
  passes: [certified()],
  fails: [
    { entity: certified({ keyIdentifier: false }), at: 'ds:X509Certificate', message: /is missing/ },
    { entity: certified({ keyIdentifier: [1, 2] }), at: 'ds:X509Certificate', message: /is 0102/ },
  ],
  doesNotApply: [issued()],
});
