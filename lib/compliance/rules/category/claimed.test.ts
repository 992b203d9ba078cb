import { idp, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { claims } from './claimed';

testRule(claims({ uri: 'urn:a', label: 'A', roles: ['idp'] }, { id: 'statement' }), {
  passes: [{ form: { categories: ['urn:a'], documents: [{ kind: 'statement' }] } }],
  fails: [
    { entity: idp(), at: 'md:EntityDescriptor', message: /Consider/ },
    {
      form: { categories: ['urn:a'], documents: [] },
      at: 'md:EntityDescriptor',
      message: /signed statement/,
      severity: 'error',
    },
  ],
  doesNotApply: [sp()],
});
