import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { entityIdIsWebUrl } from './web-url';

testRule(entityIdIsWebUrl, {
  passes: [idp(), idp({ entityID: 'http://localhost/' })],
  fails: [{ entity: idp({ entityID: 'urn:a' }), at: 'entityID', message: /not an http/ }],
});
