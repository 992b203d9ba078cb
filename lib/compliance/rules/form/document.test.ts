import { testRule } from '@/test/metadata/test-rule';
import { onFile } from './document';

testRule(onFile({ id: 'deed', label: 'Deed', owner: 'organisation' }), {
  passes: [{ organisation: { documents: ['deed'] } }],
  fails: [{ organisation: { documents: ['other'] }, at: 'md:EntityDescriptor', message: /Deed/ }],
});

testRule(onFile({ id: 'deed', label: 'Deed', owner: 'request' }), {
  passes: [{ form: { documents: [{ kind: 'deed' }] } }],
  fails: [
    { form: { documents: [] }, organisation: { documents: ['deed'] }, at: 'md:EntityDescriptor', message: /Deed/ },
  ],
});
