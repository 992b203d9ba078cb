import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { lightLogos } from './weight';

const weighing = (bytes) => idp({ replace: [/base64,[^<]*/, `base64,${Buffer.alloc(bytes).toString('base64')}`] });

testRule(lightLogos({ kilobytes: 40 }), {
  passes: [weighing(40_959)],
  fails: [{ entity: weighing(40_960), at: 'mdui:Logo', message: /has 40 KB/ }],
});
