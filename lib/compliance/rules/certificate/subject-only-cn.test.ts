import { certified, host, issued } from '@/test/metadata/certificates';
import { testRule } from '@/test/metadata/test-rule';
import { subjectOnlyCn } from './subject-only-cn';

testRule(subjectOnlyCn, {
  passes: [certified()],
  fails: [
    { entity: certified({ subject: { O: 'Example', CN: host } }), at: 'ds:X509Certificate', message: /O=Example/ },
    { entity: certified({ subject: { O: 'Example' } }), at: 'ds:X509Certificate', message: /one CN/ },
  ],
  doesNotApply: [issued()],
});
