import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { entityIdIsUrl } from './url';

testRule(entityIdIsUrl, {
  passes: [idp({ entityID: 'http://example.org' })],
  fails: [{ entity: idp({ entityID: 'https://192.0.2.1/' }), at: 'entityID', message: /public DNS name/ }],
});
