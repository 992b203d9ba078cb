import { contactType } from '@/lib/metadata/parts';
import { collapse, descendants, type XmlElement } from '@/lib/metadata/tree';
import { defineRule, problem, type Rule, wholeEntity } from '../rule';

const addresses = (entity: { root: XmlElement }): XmlElement[] =>
  descendants(entity.root, 'md:EmailAddress').filter(({ text }) => text.trim());

export const mailtoAddresses = defineRule({
  id: 'contact/mailto',
  subjects: addresses,
  *check(address) {
    if (!collapse(address.text).startsWith('mailto:'))
      yield problem(address, address.text, `Write this address as mailto:${collapse(address.text)}.`);
  },
});

export const roleAccounts = defineRule({
  id: 'contact/role-account',
  subjects: addresses,
  *check(address) {
    const [mailbox = ''] = collapse(address.text)
      .replace(/^mailto:/, '')
      .split('@');
    const isRole =
      /admin|support|help|service|desk|team|secur|idp|sso|aai|ident|ops|noc|cert|csirt|abuse|info|tech|feder|\b(it|ict|iam)\b/i.test(
        mailbox,
      );
    if (/^[a-z]+[._][a-z]+$/i.test(mailbox) && !isRole)
      yield problem(
        address,
        address.text,
        `${collapse(address.text)} looks like one person's mailbox. Use a team's address, which outlives a change of staff.`,
      );
  },
});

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
