import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { contactsHaveAddresses } from './addressed';

testRule(contactsHaveAddresses, {
  passes: [idp()],
  fails: [
    { entity: idp({ without: ['md:EmailAddress'] }), at: 'md:ContactPerson', message: /technical contact has no/ },
    { entity: idp({ replace: ['mailto:', ''] }), at: 'md:EmailAddress', message: /as mailto:/, safe: true },
  ],
  doesNotApply: [idp({ without: ['md:ContactPerson'] })],
});
