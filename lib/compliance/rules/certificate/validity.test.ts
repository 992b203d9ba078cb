import { idp } from '@/test/metadata/builders';
import { certified } from '@/test/metadata/certificates';
import { rsa } from '@/test/metadata/keys';
import { testRule } from '@/test/metadata/test-rule';
import { validLongerThan } from './validity';

testRule(validLongerThan({ months: 12 }), {
  passes: [certified({ from: '2026-01-01', to: '2027-01-01' }), certified({ from: '2028-02-29', to: '2029-02-28' })],
  fails: [
    {
      entity: certified({ from: '2026-01-01', to: '2026-12-31T23:59:59Z' }),
      at: 'ds:X509Certificate',
      message: /to 2026-12-31/,
    },
    {
      entity: certified({ from: '2028-02-29', to: '2029-02-27T23:59:59Z' }),
      at: 'ds:X509Certificate',
      message: /more than 12 months/,
    },
    {
      entity: certified({ from: '2028-01-01', to: '2028-12-31' }),
      at: 'ds:X509Certificate',
      message: /more than 12 months/,
    },
  ],
  doesNotApply: [idp({ key: rsa(2048) })],
});
