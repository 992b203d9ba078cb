import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { entityIdInOwnDomain } from './own-domain';

testRule(entityIdInOwnDomain, {
  passes: [{ organisation: { website: 'https://www.example.ac.za/' } }],
  fails: [
    { organisation: { website: 'https://other.ac.za/' }, at: 'entityID', message: /not in other.ac.za/ },
    {
      entity: idp({ entityID: 'https://a.github.io/' }),
      organisation: { website: 'https://b.github.io/' },
      at: 'entityID',
      message: /not in b.github.io/,
    },
  ],
});
