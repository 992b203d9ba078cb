import { namespaces } from '@/lib/metadata/xml/namespaces';
import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { noRoleDescriptor } from './no-other-protocol';

const role = (uri) =>
  idp({
    replace: [/(?=<md:IDPSSO)/, `<md:RoleDescriptor xmlns:xsi="${namespaces.xsi}" xmlns:t="${uri}" xsi:type="t:A"/>`],
  });

testRule(noRoleDescriptor, {
  passes: [idp()],
  fails: [
    {
      entity: role('http://docs.oasis-open.org/wsfed/federation/200706'),
      at: 'md:RoleDescriptor',
      message: /Remove/,
      safe: true,
    },
    { entity: role('urn:other'), at: 'md:RoleDescriptor', message: /Remove/, safe: false },
  ],
});
