import { idp } from '@/test/metadata/builders';
import { certified, host, issued } from '@/test/metadata/certificates';
import { rsa } from '@/test/metadata/keys';
import { testProfile } from '@/test/metadata/test-profile';
import { switchAai } from './switch';

testProfile(switchAai, [
  ['SWITCH-01', 'error', certified({ subject: { O: 'Example', CN: host } })],
  ['SWITCH-02', 'error', certified({ subject: { CN: 'other.example.org' } })],
  ['SWITCH-03', 'error', certified({ encoding: 'bmpString' })],
  ['SWITCH-04', 'warning', certified({ encoding: 'utf8String' })],
  ['SWITCH-05', 'error', certified({ serial: '7f'.repeat(21) })],
  ['SWITCH-05', 'notice', certified({ serial: '01' })],
  ['SWITCH-06', 'error', certified({}, { key: 'new' })],
  ['SWITCH-07', 'error', certified({}, { serial: '01' })],
  ['SWITCH-08', 'error', certified({ to: '2029-04-02' })],
  ['SWITCH-09', 'error', certified({ from: '2027-02-01' })],
  ['SWITCH-10', 'error', idp({ key: rsa(4096) })],
  ['SWITCH-11', 'error', certified({ hash: 'sha1' })],
  ['SWITCH-12', 'error', certified({ policy: '1.2.3' })],
  ['SWITCH-13', 'error', certified({ altNames: [] })],
  ['SWITCH-14', 'error', certified({ keyIdentifier: false })],
  ['SWITCH-15', 'error', issued()],
  ['SWITCH-16', 'error', issued({ policy: '2.23.140.1.2.1' })],
  ['SWITCH-17', 'error', issued({ subject: { CN: '*.example.org' } })],
]);
