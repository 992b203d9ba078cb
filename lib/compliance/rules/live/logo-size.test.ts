import { idp } from '@/test/metadata/builders';
import { logo } from '@/test/metadata/live';
import { testRule } from '@/test/metadata/test-rule';
import { linkedLogosHaveTrueSize } from './logo-size';

testRule(linkedLogosHaveTrueSize, {
  passes: [logo(), logo({ mediaType: 'image/svg+xml', width: 24 })],
  fails: [{ ...logo({ width: 301 }), at: 'mdui:Logo', message: /301×300, not 300×300/, safe: true }],
  doesNotApply: [idp()],
});
