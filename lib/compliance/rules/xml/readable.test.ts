import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { readable } from './readable';

const nested = (depth) => idp({ extensions: '<x xmlns="urn:x">'.repeat(depth - 3) + '</x>'.repeat(depth - 3) });

testRule(readable, {
  passes: [idp(), nested(40), idp().padEnd(1024 * 1024)],
  fails: [
    { entity: nested(41), at: 'too-deep', message: /40/ },
    { entity: idp().padEnd(1024 * 1024 + 1), at: 'too-large', message: /1 MB/ },
    { entity: idp({ replace: ['?>', '?><!DOCTYPE a>'] }), at: 'doctype', message: /DOCTYPE/ },
  ],
});
