import { sp } from '@/test/metadata/builders';
import { after, assertion, role } from '@/test/metadata/login';
import { testRule } from '@/test/metadata/test-rule';
import { signsStrongly } from './algorithms';

const using = (name) => ({ algorithms: [...assertion().algorithms, `http://www.w3.org/${name}`] });

testRule(signsStrongly, {
  passes: [after(), after(using('2001/04/xmlenc#sha512'))],
  fails: [
    { ...after(using('2000/09/xmldsig#rsa-sha1')), at: role, message: /#rsa-sha1/ },
    { ...after(using('2001/04/xmldsig-more#md5')), at: role, message: /#md5/ },
    { ...after({}, { forced: assertion(using('2000/09/xmldsig#sha1')) }), at: role, message: /#sha1/ },
  ],
  doesNotApply: [sp()],
});
