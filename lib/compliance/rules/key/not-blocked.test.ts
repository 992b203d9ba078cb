import { idp } from '@/test/metadata/builders';
import { newCertificate, withCertificate } from '@/test/metadata/new-certificate';
import { read, testRule } from '@/test/metadata/test-rule';
import { notBlocked } from './not-blocked';

const entity = idp().replace(
  /<md:KeyDescriptor[^]*?<\/md:KeyDescriptor>/,
  (one) => one + withCertificate(one, newCertificate()),
);
const [first, second] = (await read(entity)).keys.map(({ keyFingerprint }) => keyFingerprint);
const blocking = (...blockedKeys) => ({
  entity,
  registry: { blockedKeys },
  at: 'ds:X509Certificate',
  message: /blocked/,
});

testRule(notBlocked, {
  passes: [{ registry: { blockedKeys: ['other'] } }],
  fails: [
    { ...blocking(first), safe: false },
    { ...blocking(first, second), safe: null },
  ],
});
