import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { entityIdStartsWith } from './prefix';

testRule(entityIdStartsWith({ prefixes: ['https://', 'urn:'] }), {
  passes: [idp(), idp({ entityID: 'urn:a' })],
  fails: [{ entity: idp({ entityID: 'ftp://example.org' }), at: 'entityID', message: /must start with/ }],
});
