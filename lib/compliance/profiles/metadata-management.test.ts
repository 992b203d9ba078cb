import { idp } from '@/test/metadata/builders';
import { testProfile } from '@/test/metadata/test-profile';
import { metadataManagement } from './metadata-management';

testProfile(metadataManagement, [
  ['MGMT-01', 'error', idp({ entityID: 'urn:a' })],
  ['MGMT-02', 'error', idp({ without: ['md:KeyDescriptor'] })],
  ['MGMT-03', 'error', idp()],
]);
