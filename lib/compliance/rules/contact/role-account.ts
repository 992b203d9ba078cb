import { collapse } from '@/lib/metadata/xml/tree';
import { retyping } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';
import { addresses } from './parts';

export const namesATeam =
  /admin|support|help|service|desk|team|secur|idp|sso|aai|ident|ops|noc|cert|csirt|abuse|info|tech|feder|office|system|group|grupp|drift|operation|engineering|network|platform|application|account|customer|librar|infrastruct|\b(it|ict|iam)\b/i;

/** This is a guess, so it is never an error. */
export const roleAccounts = defineRule({
  id: 'contact/role-account',
  example: {
    passes: '<md:EmailAddress>mailto:it.support@example.org</md:EmailAddress>',
    fails: '<md:EmailAddress>mailto:firstname.lastname@example.org</md:EmailAddress>',
  },
  subjects: addresses,
  *check(address) {
    const written = collapse(address.text);
    const [mailbox = ''] = written.replace(/^mailto:/, '').split('@');
    if (/^[a-z]+[._][a-z]+$/i.test(mailbox) && !namesATeam.test(mailbox))
      yield problem(address, address.text, 'personal-mailbox', {
        severity: 'warning',
        fix: retyping(address, "Give a team's address", { type: 'email' }),
      });
  },
});
