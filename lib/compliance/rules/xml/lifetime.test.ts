import { namespaces } from '@/lib/metadata/xml/namespaces';
import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { statesLifetime } from './lifetime';

testRule(statesLifetime, {
  passes: [
    idp({ replace: ['entityID=', 'cacheDuration="PT1H" entityID='] }),
    { organisation: {} },
    `<EntitiesDescriptor xmlns="${namespaces.md}" validUntil="2030-01-01T00:00:00Z">${idp({ replace: [/<\?.*/, ''] })}</EntitiesDescriptor>`,
  ],
  fails: [{ entity: idp(), at: 'md:EntityDescriptor', message: /Add cacheDuration/, safe: false }],
});
