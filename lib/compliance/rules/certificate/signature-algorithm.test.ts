import { certified, issued } from '@/test/metadata/certificates';
import { read, testRule } from '@/test/metadata/test-rule';
import { signedWithSha256 } from './signature-algorithm';

const old = certified({ hash: 'sha1' });

testRule(signedWithSha256, {
  passes: [certified()],
  fails: [
    { entity: old, at: 'ds:X509Certificate', message: /with SHA-1. Make/ },
    {
      entity: old,
      registry: { pastCertificates: [(await read(old)).keys[0].certificate] },
      at: 'ds:X509Certificate',
      message: /for your next/,
      severity: 'warning',
    },
    { entity: certified({ hash: 'sha512' }), at: 'ds:X509Certificate', message: /1.1.13/ },
  ],
  doesNotApply: [issued()],
});
