import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { sameNameOnAllEntities } from './same-name';

const others = (en, af) => ({
  organisation: { legalName: 'University of Example' },
  registry: { organisationNames: Object.entries({ en, af }).map(([lang, value]) => ({ lang, value })) },
});

testRule(sameNameOnAllEntities, {
  passes: [others('University of Example', 'Universiteit van Voorbeeld'), others('Former name', 'Ou naam')],
  fails: [{ ...others('University of Example', 'Ander'), at: 'md:OrganizationName', message: /Ander/, safe: false }],
  doesNotApply: [idp({ without: ['md:Organization'] })],
});
