import { encrypting, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { offersGcm } from './gcm';

testRule(offersGcm, {
  passes: [encrypting('2001/04/xmlenc#aes128-cbc', '2009/xmlenc11#aes256-gcm')],
  fails: [{ entity: encrypting('2001/04/xmlenc#aes128-cbc'), at: 'md:EncryptionMethod', message: /AES-GCM/ }],
  doesNotApply: [
    sp(),
    encrypting('2001/04/xmlenc#aes128-cbc').replace(/<md:KeyDescriptor[^>]*>/g, '<md:KeyDescriptor use="signing">'),
    encrypting('2009/xmlenc11#rsa-oaep'),
  ],
});
