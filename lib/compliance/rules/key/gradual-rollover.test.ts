import { idp } from '@/test/metadata/builders';
import { check } from '@/test/metadata/check';
import { testRule } from '@/test/metadata/test-rule';
import { gradualRollover } from './gradual-rollover';

const own = (await check(idp())).entity.keys[0].keyFingerprint;
const published = (times) => ({
  registry: {
    signingKeys: Object.entries(times).map(([keyFingerprint, everywhereFrom]) => ({ keyFingerprint, everywhereFrom })),
  },
});
const at = 'ds:X509Certificate';

testRule(gradualRollover, {
  passes: [published({ [own]: null }), published({ old: '2026-01-01', [own]: '2027-01-15T00:00:00Z' })],
  fails: [
    {
      ...published({ old: '2027-01-15T01:00:00Z', [own]: '2027-01-15T02:00:00Z' }),
      at,
      severity: 'warning',
      message: /do not have .* yet/,
    },
    { ...published({ old: '2026-01-01' }), at, severity: 'warning', message: /No signing key .* is left/ },
    {
      ...published({ old: '2026-01-01', [own]: '2027-01-15T00:00:01Z' }),
      at,
      severity: 'warning',
      message: /do not have .* yet/,
    },
  ],
  doesNotApply: [idp(), published({})],
});
