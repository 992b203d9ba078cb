import { certified, host, issued } from '@/test/metadata/certificates';
import { testRule } from '@/test/metadata/test-rule';
import { cnHasHost } from './cn-has-host';

const named = (CN) => certified({ subject: { CN } });

testRule(cnHasHost, {
  passes: [named(host), named(`Signing - ${host.toUpperCase()}`), named(`${host} `.padEnd(64, 'x'))],
  fails: [
    { entity: named(`${host} `.padEnd(65, 'x')), at: 'ds:X509Certificate', message: /more than 64/ },
    { entity: named(`*.${host}`), at: 'ds:X509Certificate', message: /no wildcard/ },
    { entity: named(`${host}.test`), at: 'ds:X509Certificate', message: /whose CN is/ },
    { entity: certified({ entityID: 'https://a_b.example.org/' }), at: 'ds:X509Certificate', message: /no valid host/ },
  ],
  doesNotApply: [issued()],
});
