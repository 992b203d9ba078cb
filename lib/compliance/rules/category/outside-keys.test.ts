import { categoryAttribute, idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { categoriesOutsideKeys } from './outside-keys';

const claim = categoryAttribute();

testRule(categoriesOutsideKeys, {
  passes: [idp({ entityExtensions: claim })],
  fails: [
    {
      entity: idp({ replace: ['</ds:KeyInfo>', `<ds:X509Data>${claim}</ds:X509Data></ds:KeyInfo>`] }),
      at: 'saml:Attribute',
      message: /inside a key/,
    },
  ],
  doesNotApply: [idp()],
});
