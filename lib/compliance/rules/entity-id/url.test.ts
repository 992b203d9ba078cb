import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { entityIdIsUrl } from './url';

testRule(entityIdIsUrl, {
  passes: [idp({ entityID: 'http://example.org' })],
  fails: [
    { entity: idp({ entityID: 'https://192.0.2.1/' }), at: 'entityID', message: /public DNS name/ },
    { entity: idp({ entityID: 'https://idp.local/' }), at: 'entityID', message: /public DNS/ },
    { entity: idp({ entityID: 'urn:a' }), at: 'entityID', message: /public DNS/ },
  ],
});
