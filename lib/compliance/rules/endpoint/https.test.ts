import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { httpsEndpoints } from './https';

testRule(httpsEndpoints(['SingleLogoutService']), {
  passes: [idp()],
  fails: [
    {
      entity: idp({ replace: ['/logout"', '/logout" ResponseLocation="http://example.org/"'] }),
      at: 'ResponseLocation',
      message: /over https/,
    },
  ],
  doesNotApply: [idp({ replace: [/<md:SingleLogout[^>]*>/, ''] })],
});
