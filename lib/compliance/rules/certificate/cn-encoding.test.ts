import { certified, issued } from '@/test/metadata/certificates';
import { testRule } from '@/test/metadata/test-rule';
import { cnEncoding } from './cn-encoding';

testRule(cnEncoding, {
  passes: [certified(), certified({ encoding: 'utf8String' })],
  fails: [
    { entity: certified({ encoding: 'bmpString' }), at: 'ds:X509Certificate', message: /bmpString/ },
    { entity: certified({ encoding: 'teletexString' }), at: 'ds:X509Certificate', message: /teletexString/ },
  ],
  doesNotApply: [issued()],
});
