import { encrypting, idp, sp } from '@/test/metadata/builders';
import { certified } from '@/test/metadata/certificates';
import { rsa } from '@/test/metadata/keys';
import { testProfile } from '@/test/metadata/test-profile';
import { saml2int } from './saml2int';

testProfile(saml2int, [
  ['S2INT-01', 'error', idp({ key: rsa(2048) })],
  ['S2INT-02', 'warning', certified({ to: '2026-06-01' })],
  ['S2INT-03', 'error', idp({ replace: [/HTTP-Redirect/g, 'SOAP'] })],
  ['S2INT-04', 'warning', idp({ replace: ['HTTP-POST', 'SOAP'] })],
  ['S2INT-05', 'error', sp({ replace: ['HTTP-POST', 'HTTP-Redirect'] })],
  ['S2INT-06', 'error', sp({ key: rsa(2048), replace: ['HTTP-POST', 'HTTP-Artifact'] })],
  ['S2INT-07', 'error', idp({ without: ['mdui:InformationURL'] })],
  ['S2INT-08', 'error', idp({ replace: [/data:image[^<]*/, 'http://example.org/a.png'] })],
  ['S2INT-08', 'warning', idp()],
  ['S2INT-09', 'warning', idp()],
  ['S2INT-10', 'error', idp({ replace: [/errorURL="[^"]*"/, ''] })],
  ['S2INT-11', 'error', idp(), { organisation: {} }],
  ['S2INT-12', 'error', encrypting('2001/04/xmlenc#aes128-cbc')],
  ['S2INT-12', 'error', sp({ without: ['md:KeyDescriptor'] })],
  ['S2INT-13', 'notice', idp({ without: ['shibmd:Scope'] })],
]);
