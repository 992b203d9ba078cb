import { idp } from '@/test/metadata/builders';
import { rsa, validUntil } from '@/test/metadata/keys';
import { testRule } from '@/test/metadata/test-rule';
import { notExpiring } from './expiry';

testRule(notExpiring(30), {
  passes: [idp({ key: validUntil('270214000001Z') })],
  fails: [
    { entity: idp({ key: validUntil('270214000000Z') }), at: 'ds:X509Certificate', message: /expires on 2027-02-14/ },
    { entity: idp({ key: validUntil('270101000000Z') }), at: 'ds:X509Certificate', message: /expired on/ },
  ],
  doesNotApply: [idp({ key: rsa(2048) })],
});
