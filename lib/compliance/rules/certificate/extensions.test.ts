import { certified, issued } from '@/test/metadata/certificates';
import { testRule } from '@/test/metadata/test-rule';
import { onlyNameExtensions } from './extensions';

testRule(onlyNameExtensions, {
  passes: [certified()],
  fails: [{ entity: certified({ policy: '1.2.3' }), at: 'ds:X509Certificate', message: /has 2.5.29.32/ }],
  doesNotApply: [issued()],
});
