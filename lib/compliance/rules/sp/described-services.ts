import { childrenAt, descendants } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { addLocalised } from '../../fixes/add-localised';
import { defineRule, problem } from '../../model/rule';

export const describedServices = defineRule({
  id: 'sp/described-services',
  example: {
    passes: '<md:ServiceDescription xml:lang="en">Loans from the library.</md:ServiceDescription>',
    fails: 'An AttributeConsumingService has a ServiceName, and no ServiceDescription.',
  },
  subjects: (entity) => descendants(entity.root, 'md:AttributeConsumingService'),
  *check(service, setting) {
    const missing = ['md:ServiceName', 'md:ServiceDescription', 'md:RequestedAttribute'].filter(
      (name) => childrenAt(service, name).length === 0,
    );
    const names = missing.filter((name) => name.startsWith('md:Service'));
    if (missing.length > 0)
      yield problem(
        service,
        null,
        because('service-undescribed', { elements: missing.map((name) => name.replace('md:', '')) }),
        {
          fix: names[0] ? addLocalised({ label: 'Describe the service', owner: service, names }, setting) : undefined,
        },
      );
  },
});
