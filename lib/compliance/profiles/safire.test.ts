import { namespaces } from '@/lib/metadata/xml/namespaces';
import { idp, offering, sp } from '@/test/metadata/builders';
import { certified, issued } from '@/test/metadata/certificates';
import { rsa } from '@/test/metadata/keys';
import { testProfile } from '@/test/metadata/test-profile';
import { safire } from './safire';

testProfile(safire, [
  ['SAFIRE-01', 'error', idp({ entityID: 'urn:a' })],
  ['SAFIRE-02', 'warning', idp({ entityID: 'http://example.org' })],
  ['SAFIRE-04', 'error', idp({ replace: ['Location="https', 'Location="http'] })],
  ['SAFIRE-05', 'error', idp({ without: ['shibmd:Scope'] })],
  ['SAFIRE-06', 'error', idp({ scope: 'Example.org' })],
  ['SAFIRE-07', 'error', idp(), { form: {} }],
  ['SAFIRE-08', 'error', idp({ without: ['md:Organization'] })],
  ['SAFIRE-09', 'error', idp(), { organisation: {} }],
  ['SAFIRE-10', 'error', idp({ without: ['md:ContactPerson'] })],
  ['SAFIRE-11', 'warning', idp({ without: ['md:ContactPerson'] })],
  ['SAFIRE-12', 'warning', idp({ replace: ['idp-admin@', 'jo.bloggs@'] })],
  ['SAFIRE-13', 'error', idp({ without: ['md:ContactPerson'] })],
  ['SAFIRE-13', 'warning', sp({ without: ['md:ContactPerson'] })],
  ['SAFIRE-14', 'notice', idp()],
  ['SAFIRE-15', 'error', idp({ without: ['mdui:Logo'] })],
  ['SAFIRE-15', 'error', sp({ without: ['mdui:PrivacyStatementURL'] })],
  ['SAFIRE-16', 'error', idp({ replace: [/Sign-in for[^<]*/, 'a'.repeat(141)] })],
  ['SAFIRE-17', 'error', idp({ replace: [/data:image[^<]*/, 'http://example.org/a.png'] })],
  ['SAFIRE-18', 'warning', idp({ replace: ['width="300"', 'width="99"'] })],
  ['SAFIRE-19', 'notice', idp({ replace: ['width="300"', 'width="299"'] })],
  ['SAFIRE-20', 'notice', idp({ without: ['mdui:PrivacyStatementURL'] })],
  ['SAFIRE-21', 'warning', idp({ entityExtensions: `<RegistrationInfo xmlns="${namespaces.mdrpi}"/>` })],
  ['SAFIRE-22', 'warning', issued()],
  ['SAFIRE-23', 'error', idp({ key: rsa(2047) })],
  ['SAFIRE-24', 'notice', idp({ key: rsa(3071) })],
  ['SAFIRE-25', 'error', certified({ to: '2026-06-01' })],
  ['SAFIRE-26', 'warning', certified({ to: '2027-02-14' })],
  ['SAFIRE-29', 'error', offering('DigestMethod', '2000/09/xmldsig#sha1')],
  ['SAFIRE-30', 'error', idp({ replace: ['"en"', '"zu"'] })],
  ['SAFIRE-31', 'notice', idp({ replace: [/"af"/g, '"en"'] })],
  ['SAFIRE-38', 'error', idp(), { organisation: {} }],
  ['SAFIRE-39', 'error', idp(), { organisation: {} }],
  ['SAFIRE-41', 'error', idp(), { form: {} }],
  ['SAFIRE-43', 'error', idp(), { registry: { otherIdps: ['urn:a'] } }],
  ['SAFIRE-45', 'error', sp({ without: ['md:AttributeConsumingService'] })],
  ['SAFIRE-46', 'error', sp(), { form: {} }],
]);
