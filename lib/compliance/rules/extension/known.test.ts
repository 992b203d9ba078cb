import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { knownExtensions } from './known';

testRule(knownExtensions, {
  passes: [idp({ extensions: `<a xmlns="urn:a" valueOf="b"/>` })],
  fails: [
    {
      entity: idp({ extensions: `<a xmlns="urn:a"><ds:Manifest/></a>` }),
      at: 'ds:Manifest',
      message: /Remove Manifest from a/,
    },
    { entity: idp({ extensions: `<a xmlns="urn:a" ds:b=""/>` }), at: 'ds:b', message: /attribute b/ },
  ],
});
