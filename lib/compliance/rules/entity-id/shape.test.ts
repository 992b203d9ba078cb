import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { entityIdShape } from './shape';

testRule(entityIdShape, {
  passes: [idp({ entityID: 'urn:'.padEnd(1024, 'a') })],
  fails: [
    { entity: idp({ entityID: 'urn:'.padEnd(1025, 'a') }), at: 'entityID', message: /1024/ },
    { entity: idp({ entityID: 'urn:a b' }), at: 'entityID', message: /white space/ },
    { entity: idp({ entityID: 'urn:a ' }), at: 'entityID', message: /white space/, safe: true },
    { entity: idp({ entityID: 'urn:a\u00a0' }), at: 'entityID', message: /white space/, safe: false },
  ],
});
