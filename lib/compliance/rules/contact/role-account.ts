import { collapse } from '@/lib/metadata/tree';
import { defineRule, problem } from '../../rule';
import { addresses } from './addresses';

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
