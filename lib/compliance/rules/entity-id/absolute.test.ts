import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { entityIdAbsolute } from './absolute';

testRule(entityIdAbsolute, {
  passes: [idp({ entityID: 'urn:a' })],
  fails: [{ entity: idp({ entityID: 'idp.example.org' }), at: 'entityID', message: /not an absolute URI/ }],
});
