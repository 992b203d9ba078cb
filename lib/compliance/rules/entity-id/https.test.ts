import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { entityIdHttps } from './https';

testRule(entityIdHttps, {
  passes: [idp()],
  fails: [{ entity: idp({ entityID: 'http://example.org' }), at: 'entityID', message: /does not use https/ }],
});
