import { sp } from '@/test/metadata/builders';
import { after, declined, role } from '@/test/metadata/login';
import { testRule } from '@/test/metadata/test-rule';
import { transientNameId } from './transient-name-id';

testRule(transientNameId, {
  passes: [after()],
  fails: [
    { ...after({ nameIdFormat: 'urn:example:email' }), at: role, message: /format urn:example:email/ },
    { ...after({ nameIdFormat: null }), at: role, message: /no NameID/ },
    { ...after({}, { ordinary: declined('Requester', 'InvalidNameIDPolicy') }), at: role, message: /was refused/ },
  ],
  doesNotApply: [sp()],
});
