import { certified, issued } from '@/test/metadata/certificates';
import { testRule } from '@/test/metadata/test-rule';
import { serialSize } from './serial-size';

testRule(serialSize, {
  passes: [certified({ serial: '7f'.repeat(20) }), certified({ serial: '7f'.repeat(8) })],
  fails: [
    { entity: certified({ serial: '7f'.repeat(21) }), at: 'ds:X509Certificate', message: /21 octets/ },
    { entity: certified({ serial: `00${'80'.repeat(20)}` }), at: 'ds:X509Certificate', message: /21 octets/ },
    {
      entity: certified({ serial: '7f'.repeat(7) }),
      at: 'ds:X509Certificate',
      message: /is small/,
      severity: 'notice',
    },
  ],
  doesNotApply: [issued()],
});
