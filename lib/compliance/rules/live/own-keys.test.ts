import { idp } from '@/test/metadata/builders';
import { backChannelOnly, server } from '@/test/metadata/live';
import { read, testRule } from '@/test/metadata/test-rule';
import { serversHaveOtherKeys } from './own-keys';

const [{ keyFingerprint }] = (await read(idp())).keys;
testRule(serversHaveOtherKeys, {
  passes: [server()],
  fails: [{ ...server({ keyFingerprint }), at: 'Location', message: /uses one of these SAML keys/ }],
  doesNotApply: [backChannelOnly],
});
