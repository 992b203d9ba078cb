import { descendants } from '@/lib/metadata/tree';
import { defineRule, problem } from '../../rule';

export const descriptorHoldsKey = defineRule({
  id: 'key/present',
  subjects: (entity) => descendants(entity.root, 'md:KeyDescriptor'),
  *check(descriptor) {
    if (descendants(descriptor, 'ds:X509Certificate', 'ds:KeyValue').length === 0)
      yield problem(descriptor, null, 'This KeyDescriptor holds no key. Add its X509Certificate, or remove it.');
  },
});
