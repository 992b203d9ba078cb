import { encrypting, idp, offering } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { standardAlgorithms } from './standard';

testRule(standardAlgorithms, {
  passes: [
    offering('DigestMethod', '2000/09/xmldsig#sha1', '2001/04/xmldsig-more#sha384'),
    encrypting('2009/xmlenc11#aes192-gcm'),
  ],
  fails: [
    {
      entity: offering('DigestMethod', '2001/04/xmlenc#sha256', '2001/04/xmldsig-more#md5'),
      at: 'alg:DigestMethod',
      message: /md5/,
      safe: true,
    },
    {
      entity: offering('SigningMethod', '2001/04/xmlenc#sha256'),
      at: 'alg:SigningMethod',
      message: /as a SigningMethod/,
      safe: false,
    },
  ],
  doesNotApply: [idp()],
});
