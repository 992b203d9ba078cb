import { readCase } from '@/test/files';
import { idp, sp } from '@/test/metadata/builders';
import { rsa } from '@/test/metadata/keys';
import { testProfile } from '@/test/metadata/test-profile';
import { edugain } from './edugain';

testProfile(edugain, [
  ['EDUGAIN-01', 'error', idp({ entityID: 'example.org' })],
  ['EDUGAIN-02', 'error', idp({ without: ['md:Organization'] })],
  ['EDUGAIN-03', 'error', idp({ without: ['md:ContactPerson'] })],
  ['EDUGAIN-04', 'error', idp({ key: rsa(2048) })],
  ['EDUGAIN-05', 'error', sp({ replace: ['HTTP-POST', 'HTTP-Redirect'] })],
  ['EDUGAIN-07', 'error', readCase('reported/hint-without-geo.xml')],
  ['EDUGAIN-07', 'error', readCase('reported/relative-logo.xml')],
]);
