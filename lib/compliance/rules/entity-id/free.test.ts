import { testRule } from '@/test/metadata/test-rule';
import { entityIdFree } from './free';

testRule(entityIdFree, {
  passes: [{ registry: { entityIdTaken: false } }],
  fails: [{ registry: { entityIdTaken: true }, at: 'md:EntityDescriptor', message: /another entity/ }],
});
