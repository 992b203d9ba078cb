import { idp, sp } from '@/test/metadata/builders';
import { testProfile } from '@/test/metadata/test-profile';
import { safire2025 } from './safire-2025';

testProfile(
  safire2025,
  [
    ['SAFIRE-13', 'error', sp({ without: ['md:ContactPerson'] })],
    ['SAFIRE-14', 'warning', idp()],
    ['SAFIRE-14', 'notice', sp()],
    ['SAFIRE-45', 'error', sp({ without: ['md:AttributeConsumingService'] }), { form: {} }],
  ],
  safire2025.requirements.filter(({ id }) => /^SAFIRE-(13|14|45)/.test(id)),
);
