import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { hasContact } from './present';

testRule(hasContact({ types: ['security'] }), {
  passes: [idp()],
  fails: [
    {
      entity: idp({ replace: [/(?<=contactType\/security">[^]*)<md:EmailAddress>[^]*?<\/md:EmailAddress>/, ''] }),
      at: 'md:EntityDescriptor',
      message: /with an email address/,
    },
    {
      entity: idp({ replace: ['contactType/security', 'contactType/other'] }),
      at: 'md:EntityDescriptor',
      message: /no security contact/,
    },
  ],
});

testRule(hasContact({ types: ['billing', 'support'] }), {
  passes: [idp()],
  fails: [
    {
      entity: idp({ replace: [/<md:GivenName>Service Desk[^]*?<\/md:EmailAddress>/, '<md:EmailAddress/>'] }),
      at: 'md:EntityDescriptor',
      message: /no billing or support/,
    },
  ],
});
