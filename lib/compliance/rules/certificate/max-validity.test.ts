import { idp } from '@/test/metadata/builders';
import { certified } from '@/test/metadata/certificates';
import { rsa } from '@/test/metadata/keys';
import { testRule } from '@/test/metadata/test-rule';
import { validAtMost } from './max-validity';

testRule(validAtMost({ months: 39 }), {
  passes: [
    certified({ from: '2026-01-15', to: '2029-04-15' }),
    certified({ from: '2026-01-31', to: '2029-04-30' }),
    certified({ from: '2024-11-30', to: '2028-02-29' }),
  ],
  fails: [
    {
      entity: certified({ from: '2026-01-15', to: '2029-04-15T00:00:01Z' }),
      at: 'ds:X509Certificate',
      message: /at most 39/,
    },
    {
      entity: certified({ from: '2026-01-31', to: '2029-04-30T00:00:01Z' }),
      at: 'ds:X509Certificate',
      message: /at most 39/,
    },
    { entity: certified({ from: '2025-11-30', to: '2029-03-01' }), at: 'ds:X509Certificate', message: /to 2029-03-01/ },
  ],
  doesNotApply: [idp({ key: rsa(2048) })],
});
