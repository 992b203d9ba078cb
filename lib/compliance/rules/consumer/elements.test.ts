import { readCase } from '@/test/files';
import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { loadableElements } from './elements';

const longSerial = readCase('reported/long-issuer-serial.xml');
const attribute = (value) =>
  `<Attribute xmlns="urn:oasis:names:tc:SAML:2.0:assertion" Name="a"><AttributeValue>${value}</AttributeValue></Attribute>`;

testRule(loadableElements, {
  passes: [longSerial, readCase('reported/xades-signature.xml'), idp({ extensions: attribute('b') })],
  fails: [
    {
      entity: idp({ replace: ['<md:Organization>', '<md:PDPDescriptor/><md:Organization>'] }),
      at: 'md:PDPDescriptor',
      message: /SimpleSAMLphp/,
      safe: false,
    },
    { entity: idp({ extensions: attribute('<b/>') }), at: 'saml:Attribute', message: /in a value/, safe: false },
    {
      entity: longSerial.replace(/<ds:X509Certificate>[^]*?<\/ds:X509Certificate>/, ''),
      at: 'ds:X509IssuerSerial',
      message: /24 digits/,
      safe: false,
    },
  ],
});
