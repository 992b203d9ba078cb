import { idp } from '@/test/metadata/builders';
import { check } from '@/test/metadata/check';
import { testRule } from '@/test/metadata/test-rule';
import { notShared } from './not-shared';

const [{ keyFingerprint }] = (await check(idp())).entity.keys;

testRule(notShared, {
  passes: [{ registry: { foreignKeys: ['other'] } }],
  fails: [{ registry: { foreignKeys: [keyFingerprint] }, at: 'ds:X509Certificate', message: /Another organisation/ }],
});
