import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { newEntityIdIsNoUrn } from './not-urn';

testRule(newEntityIdIsNoUrn, {
  passes: [idp(), { entity: idp({ entityID: 'urn:a' }), registry: { registered: true } }],
  fails: [{ entity: idp({ entityID: 'urn:a' }), at: 'entityID', message: /old urn/ }],
});
