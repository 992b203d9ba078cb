import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { notEmpty } from './not-empty';

testRule(notEmpty, {
  passes: [idp()],
  fails: [
    { entity: idp({ replace: ['Service Desk', ' '] }), at: 'md:GivenName', message: /is empty/ },
    { entity: idp({ key: '<ds:KeyName/>' }), at: 'ds:KeyName', message: /is empty/ },
  ],
});
