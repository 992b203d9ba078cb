import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { uniqueIndexes } from './unique-indexes';

const indexed = (...indexes) =>
  idp({
    replace: [
      /(?=<md:SingleLogout)/,
      indexes.map((index) => `<md:ArtifactResolutionService index="${index}"/>`).join(''),
    ],
  });

testRule(uniqueIndexes, {
  passes: [indexed('1', '2')],
  fails: [{ entity: indexed('1', '01'), at: 'md:ArtifactResolutionService', message: /index 1/ }],
  doesNotApply: [idp()],
});
