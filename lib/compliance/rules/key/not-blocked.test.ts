import { idp } from '@/test/metadata/builders';
import { read, testRule } from '@/test/metadata/test-rule';
import { notBlocked } from './not-blocked';

const [{ keyFingerprint }] = (await read(idp())).keys;

testRule(notBlocked, {
  passes: [{ registry: { blockedKeys: ['other'] } }],
  fails: [{ registry: { blockedKeys: [keyFingerprint] }, at: 'ds:X509Certificate', message: /blocked/ }],
});
