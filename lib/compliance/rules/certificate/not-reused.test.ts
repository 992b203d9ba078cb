import { certified } from '@/test/metadata/certificates';
import { read, testRule } from '@/test/metadata/test-rule';
import { notReused } from './not-reused';

const [{ certificate: first, keyFingerprint }] = (await read(certified())).keys;
const registry = { pastCertificates: [{ ...first, keyFingerprint }] };

testRule(notReused('serial'), {
  passes: [certified({}, {}), certified({}, { serial: '01' }), { entity: certified(), registry }],
  fails: [
    { entity: certified({}, { key: 'new' }), at: 'ds:X509Certificate', message: /same serial/ },
    { entity: certified({ key: 'new' }), registry, at: 'ds:X509Certificate', message: /same serial/ },
  ],
});

testRule(notReused('key pair'), {
  passes: [certified({}, {}), { entity: certified({ key: 'new' }, {}), registry }],
  fails: [
    { entity: certified({}, { serial: '01' }), at: 'ds:X509Certificate', message: /same key pair/ },
    { entity: certified({ serial: '01' }), registry, at: 'ds:X509Certificate', message: /same key pair/ },
  ],
});
