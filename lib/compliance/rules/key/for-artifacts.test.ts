import { idp, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { signsForArtifacts } from './for-artifacts';

const artifacts = sp({ replace: ['HTTP-POST', 'HTTP-Artifact'] });

testRule(signsForArtifacts, {
  passes: [artifacts],
  fails: [
    {
      entity: artifacts.replace('"signing"', '"encryption"'),
      at: 'md:SPSSODescriptor',
      message: /no certificate for signing/,
    },
  ],
  doesNotApply: [sp(), idp()],
});
