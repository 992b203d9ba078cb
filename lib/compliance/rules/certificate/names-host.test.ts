import { certified, issued } from '@/test/metadata/certificates';
import { testRule } from '@/test/metadata/test-rule';
import { namesHost } from './names-host';

testRule(namesHost, {
  passes: [issued({ altNames: [] }), issued({ subject: { O: 'Example' } })],
  fails: [
    { entity: issued({ subject: { CN: '*.example.org' } }), at: 'ds:X509Certificate', message: /without a wildcard/ },
    { entity: issued({ entityID: 'https://other.example.org/' }), at: 'ds:X509Certificate', message: /for the host/ },
  ],
  doesNotApply: [certified()],
});
