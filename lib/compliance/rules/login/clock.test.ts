import { sp } from '@/test/metadata/builders';
import { after, role } from '@/test/metadata/login';
import { testRule } from '@/test/metadata/test-rule';
import { clockWithin } from './clock';

testRule(clockWithin({ seconds: 60 }), {
  passes: [after({ clockOffsetSeconds: 60 }), after({ clockOffsetSeconds: -60 })],
  fails: [
    { ...after({ clockOffsetSeconds: 61 }), at: role, message: /over 60 seconds ahead/ },
    { ...after({ clockOffsetSeconds: -61 }), at: role, message: /over 60 seconds behind/ },
  ],
  doesNotApply: [sp()],
});
