import { certified, entityID, host, issued } from '@/test/metadata/certificates';
import { testRule } from '@/test/metadata/test-rule';
import { altNamesMatch } from './alt-names';

const [dns, uri] = [{ dNSName: host }, { uniformResourceIdentifier: entityID }];

testRule(altNamesMatch, {
  passes: [certified(), certified({ altNames: [uri, dns] })],
  fails: [
    { entity: certified({ altNames: [] }), at: 'ds:X509Certificate', message: /is missing/ },
    { entity: certified({ altNames: [dns] }), at: 'ds:X509Certificate', message: /exactly/ },
    { entity: certified({ altNames: [dns, uri, dns] }), at: 'ds:X509Certificate', message: /exactly/ },
    { entity: certified({ entityID: `${entityID}/` }), at: 'ds:X509Certificate', message: /exactly/ },
    { entity: certified({ entityID: 'urn:a' }), at: 'ds:X509Certificate', message: /as a URL/ },
  ],
  doesNotApply: [issued()],
});
