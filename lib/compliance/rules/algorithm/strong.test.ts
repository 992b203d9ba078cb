import { namespaces } from '@/lib/metadata/namespaces';
import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { strongAlgorithms } from './strong';

const offering = (...names) =>
  idp({
    extensions: names.map((name) => `<DigestMethod xmlns="${namespaces.alg}" Algorithm="urn:x#${name}"/>`).join(''),
  });

testRule(strongAlgorithms, {
  passes: [offering('sha256')],
  fails: [
    { entity: offering('sha1'), at: 'alg:DigestMethod', message: /Nothing stronger/ },
    { entity: offering('sha256', 'md5'), at: 'alg:DigestMethod', message: /Remove urn:x#md5/ },
  ],
  doesNotApply: [idp()],
});
