import { idp } from '@/test/metadata/builders';
import { seen } from '@/test/metadata/live';
import { read, testRule } from '@/test/metadata/test-rule';
import { essentialsOf } from '../../evidence/probe-targets';
import { servesMetadata } from './serves-metadata';

const entity = await read(idp());
const serving = (changes) => seen('metadata', entity.entityID, { facts: { ...essentialsOf(entity), ...changes } });
testRule(servesMetadata, {
  passes: [serving()],
  fails: [
    { ...serving({ keys: ['ab'] }), at: 'entityID', message: /other keys than/, severity: 'warning' },
    { ...seen('metadata', entity.entityID, { wrong: 'It is a page.' }), at: 'entityID', message: /It is a page/ },
  ],
  doesNotApply: [idp({ entityID: 'urn:example:idp' })],
});
