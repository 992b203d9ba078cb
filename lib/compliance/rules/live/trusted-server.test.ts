import { backChannelOnly, seen, server } from '@/test/metadata/live';
import { testRule } from '@/test/metadata/test-rule';
import { browsersTrustServers } from './trusted-server';

const at = 'Location';
testRule(browsersTrustServers, {
  passes: [server()],
  fails: [
    { ...server({ chainFault: 'CERT_HAS_EXPIRED' }), at, message: /has expired/ },
    { ...server({ chainFault: 'CERT_REVOKED', namesHost: false }), at, message: /CERT_REVOKED.*another name/ },
    { ...server({ outdated: true }), at, message: /no TLS version that browsers/ },
    { ...seen('tls', 'https://idp.example.ac.za', { unreachable: 'Refused.' }), at, message: /could not be reached/ },
  ],
  doesNotApply: [backChannelOnly],
});
