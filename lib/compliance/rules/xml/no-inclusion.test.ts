import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { noInclusion } from './no-inclusion';

testRule(noInclusion, {
  passes: [idp()],
  fails: [
    {
      entity: idp({ extensions: `<include xmlns="http://www.w3.org/2001/XInclude"/>` }),
      at: '{http://www.w3.org/2001/XInclude}include',
      message: /XInclude/,
    },
    {
      entity: idp({ extensions: `<EntityDescriptor xmlns="urn:a"/>` }),
      at: '{urn:a}EntityDescriptor',
      message: /inner/,
    },
  ],
});
