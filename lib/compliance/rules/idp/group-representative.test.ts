import { groupRepresentative, idp, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { groupRepresentativeAsAnswered } from './group-representative';

const entity = idp({ extensions: groupRepresentative });
const [yes, no] = ['yes', 'no'].map((group) => ({ answers: { group } }));

testRule(groupRepresentativeAsAnswered('group'), {
  passes: [{ entity, form: yes }, { form: no }],
  fails: [
    { form: yes, at: 'md:IDPSSODescriptor', message: /Ask your/ },
    { entity, form: no, at: '{http://saml-schema.swefed.se/schema/grie}GroupRepresentative', message: /Remove this/ },
  ],
  doesNotApply: [sp()],
});
