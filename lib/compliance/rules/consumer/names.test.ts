import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { loadableNames } from './names';

testRule(loadableNames, {
  passes: [idp({ extensions: '<Lärosäte xmlns="urn:a" größe="™"/>' })],
  fails: [
    { entity: idp({ extensions: '<a™ xmlns="urn:a"/>' }), at: '{urn:a}a™', message: /Latin letters/, safe: false },
    { entity: idp({ extensions: '<a xmlns="urn:a" b™=""/>' }), at: 'b™', message: /name b™/, safe: false },
  ],
});
