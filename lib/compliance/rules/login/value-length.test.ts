import { sp } from '@/test/metadata/builders';
import { after, role } from '@/test/metadata/login';
import { testRule } from '@/test/metadata/test-rule';
import { shortValues } from './value-length';

const surname = (longest) => after({ attributes: [{ name: 'urn:oid:2.5.4.4', count: 1, longest }] });

testRule(shortValues({ characters: 256 }), {
  passes: [surname(256)],
  fails: [{ ...surname(257), at: role, message: /of sn has over 256/ }],
  doesNotApply: [sp()],
});
