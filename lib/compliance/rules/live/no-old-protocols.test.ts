import { backChannelOnly, server } from '@/test/metadata/live';
import { testRule } from '@/test/metadata/test-rule';
import { noOldProtocols } from './no-old-protocols';

testRule(noOldProtocols, {
  passes: [server()],
  fails: [
    { ...server({ old: { 'TLS 1.1': true } }), entity: backChannelOnly, at: 'Location', message: /accepts TLS 1.1\./ },
    { ...server({ old: { 'SSL 2': null } }), at: 'Location', message: /neither accepted nor refused SSL 2/ },
  ],
});
