import { testRule } from '@/test/metadata/test-rule';
import { provesName } from './proof';

testRule(
  provesName([
    { id: 'deed', label: 'Deed', document: 'deed' },
    { id: 'known', document: null },
  ]),
  {
    passes: [
      { organisation: { proofKind: 'deed', documents: ['deed'] } },
      { organisation: { proofKind: 'known', documents: [] } },
    ],
    fails: [
      { organisation: { proofKind: null, documents: [] }, at: 'md:EntityDescriptor', message: /Choose how/ },
      { organisation: { proofKind: 'deed', documents: [] }, at: 'md:EntityDescriptor', message: /Upload.*Deed/ },
    ],
  },
);
