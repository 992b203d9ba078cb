import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { schemaValid } from './schema';

testRule(schemaValid, {
  passes: [idp()],
  fails: [
    { entity: idp({ replace: ['use="signing"', 'use="both"'] }), at: 'use', message: /one of signing, encryption/ },
    { entity: idp({ replace: [/ds:KeyInfo/g, 'md:KeyInfo'] }), at: 'md:KeyInfo', message: /wrong namespace/ },
  ],
});
