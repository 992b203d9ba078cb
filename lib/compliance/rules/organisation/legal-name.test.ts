import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { legalName } from './legal-name';

testRule(legalName('en'), {
  passes: [{ organisation: { legalName: 'University of Example' } }],
  fails: [
    {
      organisation: { legalName: 'Example University' },
      at: 'md:OrganizationName',
      message: /legal name, "Example University"/,
    },
  ],
  doesNotApply: [idp({ without: ['md:Organization'] })],
});

testRule(legalName(), {
  passes: [{ organisation: { legalName: 'Universiteit van Voorbeeld' } }],
  fails: [{ organisation: { legalName: 'Other' }, at: 'md:OrganizationName', message: /Other/, safe: false }],
});
