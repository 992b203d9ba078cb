import { descendants } from '@/lib/metadata/xml/tree';
import { removal } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

export const descriptorHoldsKey = defineRule({
  id: 'key/present',
  example: {
    passes: 'A KeyDescriptor with an X509Certificate.',
    fails: '<ds:KeyInfo><ds:KeyName>signing</ds:KeyName></ds:KeyInfo>',
  },
  subjects: (entity) => descendants(entity.root, 'md:KeyDescriptor'),
  *check(descriptor) {
    if (descendants(descriptor, 'ds:X509Certificate', 'ds:KeyValue').length === 0)
      yield problem(descriptor, null, 'key-descriptor-empty', {
        fix: removal(descriptor, 'Remove it', false),
      });
  },
});
