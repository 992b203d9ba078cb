import { sp } from '@/test/metadata/builders';
import { after, role } from '@/test/metadata/login';
import { testRule } from '@/test/metadata/test-rule';
import { usualConventions } from '../../model/conventions';
import { releasesMinimum } from './minimum-attributes';

const [sn, subjectId] = ['urn:oid:2.5.4.4', 'urn:oasis:names:tc:SAML:attribute:subject-id'];
const releasing = (names, registered = false, count = 1) => ({
  ...usualConventions(['sn', 'subject-id']),
  ...after({ attributes: names.map((name) => ({ name, count, longest: 5 })) }),
  registry: { registered },
});

testRule(releasesMinimum({ onlyIfNew: ['subject-id'] }), {
  passes: [releasing([sn, subjectId]), releasing([sn], true)],
  fails: [
    { ...releasing([sn]), at: role, message: /subject-id was not released/ },
    { ...releasing([subjectId], true), at: role, message: /sn was not released/ },
    { ...releasing([sn], true, 0), at: role, message: /sn was not released/ },
    { ...releasing(['sn', subjectId]), at: role, message: /only under its short name/ },
  ],
  doesNotApply: [sp(), after()],
});
