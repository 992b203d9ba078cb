import { childrenAt, descendants } from '@/lib/metadata/tree';
import { defineRule, problem } from '../../rule';

export const requestsAttributes = defineRule({
  id: 'sp/requested-attributes',
  subjects: (entity) => childrenAt(entity.root, 'md:SPSSODescriptor'),
  *check(role) {
    if (descendants(role, 'md:RequestedAttribute').length === 0)
      yield problem(
        role,
        null,
        'Add an AttributeConsumingService with a RequestedAttribute for each attribute that the service needs.',
      );
  },
});
