import { rolesOf } from '@/lib/metadata/entity/parts';
import { childrenAt } from '@/lib/metadata/xml/tree';
import { removal } from '../../model/fix';
import { defineRule, problem, type Rule } from '../../model/rule';

const namespace = 'http://saml-schema.swefed.se/schema/grie';
export const groupRepresentative = `{${namespace}}GroupRepresentative`;

/** `field` is the form's question, whose answer is `yes` or `no`. */
export function groupRepresentativeAsAnswered(field: string): Rule {
  return defineRule({
    id: 'idp/group-representative',
    needs: 'form',
    example: {
      passes: 'The form says no, and there is no GroupRepresentative.',
      fails: 'The form says yes, and there is none.',
    },
    subjects: (entity) => rolesOf(entity, 'idp'),
    *check(role, { form }) {
      const [element] = childrenAt(role, 'md:Extensions', groupRepresentative);
      if (form?.answers[field] === 'yes' && !element) yield problem(role, null, 'group-representative-missing');
      if (form?.answers[field] === 'no' && element)
        yield problem(element, null, 'group-representative-unexpected', {
          fix: removal(element, 'Remove it', false),
        });
    },
  });
}
