import { idp } from '@/test/metadata/builders';
import { check } from '@/test/metadata/check';
import { testRule } from '@/test/metadata/test-rule';
import { notBlocked } from './not-blocked';

const [{ keyFingerprint }] = (await check(idp())).entity.keys;

testRule(notBlocked, {
  passes: [{ registry: { blockedKeys: ['other'] } }],
  fails: [{ registry: { blockedKeys: [keyFingerprint] }, at: 'ds:X509Certificate', message: /blocked/ }],
});
