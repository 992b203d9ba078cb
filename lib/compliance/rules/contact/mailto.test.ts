import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { mailtoAddresses } from './mailto';

testRule(mailtoAddresses, {
  passes: [idp()],
  fails: [
    {
      entity: idp({ replace: [/mailto:[^<]*/, 'mailto:SET_ME'] }),
      at: 'md:EmailAddress',
      message: /contains no email address/,
      severity: 'warning',
    },
    { entity: idp({ replace: ['mailto:', ''] }), at: 'md:EmailAddress', message: /as mailto:idp-admin/ },
  ],
  doesNotApply: [idp({ without: ['md:EmailAddress'] })],
});
