import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { noPersonalNames } from './no-personal-name';

testRule(noPersonalNames, {
  passes: [idp(), idp({ replace: ['Service Desk', 'Network Operations'] })],
  fails: [
    {
      entity: idp({ replace: ['Service Desk', 'Firstname Lastname'] }),
      at: 'md:GivenName',
      message: /person's name/,
      severity: 'warning',
      safe: false,
    },
  ],
  doesNotApply: [idp({ without: ['md:ContactPerson'] })],
});
