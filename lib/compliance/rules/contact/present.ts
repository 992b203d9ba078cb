import { contactType } from '@/lib/metadata/parts';
import { descendants } from '@/lib/metadata/tree';
import { defineRule, problem, type Rule, wholeEntity } from '../../rule';

export function hasContact(type: string): Rule {
  const attributes =
    type === 'security'
      ? 'contactType="other" xmlns:remd="http://refeds.org/metadata" remd:contactType="http://refeds.org/metadata/contactType/security"'
      : `contactType="${type}"`;
  return defineRule({
    id: 'contact/present',
    subjects: wholeEntity,
    *check(root) {
      if (!descendants(root, 'md:ContactPerson').some((contact) => contactType(contact) === type)) {
        yield problem(
          root,
          null,
          `There is no ${type} contact. After Organization, add <md:ContactPerson ${attributes}> with an EmailAddress.`,
        );
      }
    },
  });
}
