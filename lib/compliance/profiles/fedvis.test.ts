import { encrypting, fedvisSp, groupRepresentative, idp, offering, sp } from '@/test/metadata/builders';
import { certified, issued } from '@/test/metadata/certificates';
import { rsa } from '@/test/metadata/keys';
import { testProfile } from '@/test/metadata/test-profile';
import { fedvis } from './fedvis';

testProfile(fedvis, [
  ['FEDVIS-01', 'error', idp()],
  ['FEDVIS-02', 'error', idp({ replace: ['"af"', '"en"'] })],
  ['FEDVIS-03', 'error', idp({ replace: ['"af"', '"fi"'] })],
  ['FEDVIS-04', 'error', idp()],
  ['FEDVIS-05', 'error', idp(), { registry: { entityIdTaken: true } }],
  ['FEDVIS-06', 'error', idp({ entityID: 'example.org' })],
  ['FEDVIS-07', 'warning', idp({ entityID: 'urn:a' })],
  ['FEDVIS-08', 'error', idp({ entityID: 'urn:'.padEnd(257, 'a') })],
  ['FEDVIS-09', 'error', idp({ key: rsa(4096) })],
  ['FEDVIS-10', 'error', sp({ without: ['md:KeyDescriptor'] })],
  ['FEDVIS-11', 'error', idp({ extensions: groupRepresentative.repeat(2) })],
  ['FEDVIS-11', 'error', idp(), { form: { answers: { groupRepresentative: 'yes' } } }],
  ['FEDVIS-12', 'error', idp({ without: ['md:Organization'] })],
  ['FEDVIS-13', 'error', idp(), { organisation: {} }],
  ['FEDVIS-14', 'warning', idp({ replace: ['idp-admin@', 'jo.bloggs@'] })],
  ['FEDVIS-15', 'error', idp({ replace: ['mailto:', ''] })],
  ['FEDVIS-16', 'error', idp({ replace: ['"support"', '"technical"'] })],
  ['FEDVIS-17', 'error', idp()],
  ['FEDVIS-18', 'error', offering('DigestMethod', '2001/04/xmldsig-more#md5')],
  ['FEDVIS-19', 'warning', encrypting('2001/04/xmlenc#rsa-1_5')],
  ['FEDVIS-20', 'error', idp({ replace: [/(?=<md:IDPSSO)/, '<md:RoleDescriptor/>'] })],
  ['FEDVIS-21', 'error', idp({ key: rsa(2047) })],
  ['FEDVIS-22', 'notice', idp({ key: rsa(4095) })],
  ['FEDVIS-23', 'error', certified({ to: '2026-06-01' })],
  ['FEDVIS-24', 'warning', issued()],
  ['FEDVIS-25', 'error', idp({ key: rsa(2048, 1n) })],
  ['FEDVIS-26', 'error', sp({ replace: ['Location="https', 'Location="http'] })],
  ['FEDVIS-27', 'error', sp({ replace: ['HTTP-POST', 'HTTP-Redirect'] })],
  ['FEDVIS-28', 'error', fedvisSp({ without: ['md:ServiceDescription'] })],
  ['FEDVIS-29', 'error', fedvisSp({ replace: ['"mail"', '"email"'] })],
  ['FEDVIS-29', 'warning', fedvisSp({ replace: ['urn:oid:0.9', 'urn:oid:9'] })],
]);
