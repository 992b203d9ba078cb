import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { entityIdAtMost } from './length';

testRule(entityIdAtMost({ characters: 256 }), {
  passes: [idp({ entityID: 'urn:'.padEnd(256, 'a') }), idp({ entityID: `urn:${'🎓'.repeat(252)}` })],
  fails: [{ entity: idp({ entityID: 'urn:'.padEnd(257, 'a') }), at: 'entityID', message: /more than 256/ }],
});
