import { rolesOf } from '@/lib/metadata/entity/parts';
import { descendants } from '@/lib/metadata/xml/tree';
import { addAttributeService } from '../../fixes/add-attribute-service';
import { defineRule, problem, type Rule } from '../../model/rule';

/** It does not apply where the form's box `unless` is ticked. */
export function requestsAttributes(unless?: string): Rule {
  return defineRule({
    id: 'sp/requested-attributes',
    example: {
      passes: '<md:RequestedAttribute FriendlyName="mail" Name="urn:oid:0.9.2342.19200300.100.1.3"/>',
      fails: 'There is no AttributeConsumingService.',
    },
    subjects: (entity, { form }) => (unless && form?.answers[unless] === 'yes' ? [] : rolesOf(entity, 'sp')),
    *check(role, setting) {
      if (descendants(role, 'md:RequestedAttribute').length > 0) return;
      yield problem(role, null, 'requested-attributes-missing', {
        fix: descendants(role, 'md:AttributeConsumingService')[0] ? undefined : addAttributeService(role, setting),
      });
    },
  });
}
