import { logo } from '@/test/metadata/live';
import { testRule } from '@/test/metadata/test-rule';
import { lightLinkedLogos } from './logo-weight';

testRule(lightLinkedLogos({ kilobytes: 40 }), {
  passes: [logo({ bytes: 40 * 1024 - 1 })],
  fails: [{ ...logo({ bytes: 40 * 1024 }), at: 'mdui:Logo', message: /has 40 KB/ }],
});
