import { fedvisSp, idp, sp } from '@/test/metadata/builders';
import { rsa } from '@/test/metadata/keys';
import { testRule } from '@/test/metadata/test-rule';
import { keysForDeclaredUses } from './for-declared-uses';

const quiet = (changes) => fedvisSp({ without: ['md:KeyDescriptor'], ...changes }).replace('Signed="true', 'Signed="0');

testRule(keysForDeclaredUses(), {
  passes: [idp(), sp(), idp({ key: rsa(2048) })],
  fails: [
    { entity: idp({ without: ['md:KeyDescriptor'] }), at: 'md:IDPSSODescriptor', message: /issues assertions/ },
    { entity: fedvisSp({ without: ['md:KeyDescriptor'] }), at: 'md:SPSSODescriptor', message: /signs its requests/ },
    { entity: quiet({ replace: ['HTTP-POST', 'HTTP-Artifact'] }), at: 'md:SPSSODescriptor', message: /talks directly/ },
    {
      entity: fedvisSp({ replace: [/use="encryption">[^]*?<\/ds:KeyInfo>/, 'use="encryption">'] }),
      at: 'md:SPSSODescriptor',
      message: /no key for encryption/,
    },
  ],
  doesNotApply: [quiet()],
});
