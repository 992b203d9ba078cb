import { namespaces } from '@/lib/metadata/xml/namespaces';
import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { noRegistrationInfo } from './no-registration-info';

testRule(noRegistrationInfo, {
  passes: [idp()],
  fails: [
    {
      entity: idp({ entityExtensions: `<RegistrationInfo xmlns="${namespaces.mdrpi}"/>` }),
      at: 'mdrpi:RegistrationInfo',
      message: /Remove RegistrationInfo/,
    },
  ],
});
