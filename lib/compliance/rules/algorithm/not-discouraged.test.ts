import { encrypting, idp, offering } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { noDiscouragedAlgorithms } from './not-discouraged';

const sha1 = '2000/09/xmldsig#rsa-sha1';
const signing = (...names) => offering('SigningMethod', ...names);

testRule(noDiscouragedAlgorithms, {
  passes: [signing('2001/04/xmldsig-more#rsa-sha256'), encrypting('2001/04/xmlenc#rsa-oaep-mgf1p')],
  fails: [
    {
      entity: signing('2001/04/xmldsig-more#rsa-sha256', sha1),
      at: 'alg:SigningMethod',
      message: /rsa-sha1/,
      safe: true,
    },
    {
      entity: signing(sha1, '2001/04/xmldsig-more#rsa-sha256'),
      at: 'alg:SigningMethod',
      message: /rsa-sha1/,
      safe: false,
    },
    {
      entity: signing('2001/04/xmldsig-more#ecdsa-sha256', sha1),
      at: 'alg:SigningMethod',
      message: /rsa-sha1/,
      safe: false,
    },
    { entity: signing('misspelt#rsa-sha256', sha1), at: 'alg:SigningMethod', message: /rsa-sha1/, safe: false },
    {
      entity: encrypting('2009/xmlenc11#aes128-gcm', '2001/04/xmlenc#rsa-1_5'),
      at: 'md:EncryptionMethod',
      message: /rsa-1_5/,
      safe: false,
    },
  ],
  doesNotApply: [idp()],
});
