import { certified, issued } from '@/test/metadata/certificates';
import { testRule } from '@/test/metadata/test-rule';
import { cnPrintable } from './cn-printable';

testRule(cnPrintable, {
  passes: [certified(), certified({ encoding: 'utf8String', subject: { CN: 'Zürich' } })],
  fails: [{ entity: certified({ encoding: 'utf8String' }), at: 'ds:X509Certificate', message: /would do/ }],
  doesNotApply: [issued()],
});
