import { idp } from '@/test/metadata/builders';
import { rsa, validUntil } from '@/test/metadata/keys';
import { testRule } from '@/test/metadata/test-rule';
import { validOverOneYear } from './validity';

testRule(validOverOneYear, {
  passes: [idp({ key: validUntil('270101000000Z') })],
  fails: [{ entity: idp({ key: validUntil('261231235959Z') }), at: 'ds:X509Certificate', message: /to 2026-12-31/ }],
  doesNotApply: [idp({ key: rsa(2048) })],
});
