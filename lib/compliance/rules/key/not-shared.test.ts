import { idp } from '@/test/metadata/builders';
import { read, testRule } from '@/test/metadata/test-rule';
import { notShared } from './not-shared';

const [{ keyFingerprint }] = (await read(idp())).keys;

testRule(notShared, {
  passes: [{ registry: { foreignKeys: ['other'] } }],
  fails: [
    {
      registry: { foreignKeys: [keyFingerprint] },
      at: 'ds:X509Certificate',
      message: /Another organisation/,
      severity: 'warning',
    },
  ],
});
