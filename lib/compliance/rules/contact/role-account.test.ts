import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { roleAccounts } from './role-account';

testRule(roleAccounts, {
  passes: [idp({ replace: ['idp-admin@', 'it.support@'] })],
  fails: [
    {
      entity: idp({ replace: ['idp-admin@', 'jo.bloggs@'] }),
      at: 'md:EmailAddress',
      message: /one person/,
      severity: 'warning',
    },
  ],
});
