import { testRule } from '@/test/metadata/test-rule';
import { entityIdUnchanged } from './unchanged';

testRule(entityIdUnchanged, {
  passes: [{ registry: { registeredAs: 'https://idp.example.ac.za/saml/metadata' } }],
  fails: [{ registry: { registeredAs: 'https://idp.example.ac.za/' }, at: 'entityID', message: /is registered as/ }],
  doesNotApply: [{ registry: {} }],
});
