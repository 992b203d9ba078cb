import { testRule } from '@/test/metadata/test-rule';
import { onFile } from './document';

testRule(onFile({ id: 'agreement', label: 'Agreement' }), {
  passes: [{ organisation: { documents: ['agreement'] } }],
  fails: [{ organisation: { documents: ['deed'] }, at: 'md:EntityDescriptor', message: /Upload.*Agreement/ }],
});
