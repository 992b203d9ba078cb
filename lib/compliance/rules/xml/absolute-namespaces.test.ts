import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { absoluteNamespaces } from './absolute-namespaces';

testRule(absoluteNamespaces, {
  passes: [idp({ extensions: `<a xmlns="urn:a"/>` })],
  fails: [
    { entity: idp({ extensions: `<a xmlns="urn:a&amp;b"/>` }), at: '{urn:a&b}a', message: /contains an &/ },
    { entity: idp({ extensions: `<a xmlns="near"/>` }), at: '{near}a', message: /"near" is not an absolute URI/ },
  ],
});
