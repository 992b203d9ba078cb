import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { attributesNotEmpty } from './attribute-not-empty';

testRule(attributesNotEmpty, {
  passes: [idp()],
  fails: [{ entity: idp({ replace: [/Binding="[^"]*"/, 'Binding=""'] }), at: 'Binding', message: /is empty/ }],
});
