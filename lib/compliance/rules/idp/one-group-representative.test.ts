import { groupRepresentative, idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { oneGroupRepresentative } from './one-group-representative';

const entity = idp({ extensions: groupRepresentative });

testRule(oneGroupRepresentative, {
  passes: [entity],
  fails: [
    {
      entity: idp({ extensions: groupRepresentative.repeat(2) }),
      at: '{http://saml-schema.swefed.se/schema/grie}GroupRepresentative',
      message: /allowed once/,
    },
    {
      entity: idp({ entityExtensions: groupRepresentative }),
      at: '{http://saml-schema.swefed.se/schema/grie}GroupRepresentative',
      message: /allowed once/,
    },
  ],
  doesNotApply: [idp()],
});
