import { idp, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { httpsEndpoints } from './https';

testRule(httpsEndpoints({ services: ['SingleLogoutService'] }), {
  passes: [idp()],
  fails: [
    {
      entity: idp({ replace: ['/logout"', '/logout" ResponseLocation="http://example.org/"'] }),
      at: 'ResponseLocation',
      message: /Use https/,
    },
  ],
  doesNotApply: [idp({ replace: [/<md:SingleLogout[^>]*>/, ''] })],
});

testRule(httpsEndpoints({ roles: ['sp'] }), {
  passes: [sp()],
  fails: [
    {
      entity: sp({ replace: ['Location="https', 'Location="http'] }),
      at: 'Location',
      message: /Use https/,
      safe: false,
    },
  ],
  doesNotApply: [idp()],
});
