import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { hasOrganisation } from './present';

testRule(hasOrganisation, {
  passes: [idp()],
  fails: [
    { entity: idp({ without: ['md:OrganizationURL'] }), at: 'md:EntityDescriptor', message: /with OrganizationURL/ },
  ],
});
