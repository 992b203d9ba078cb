import { idp, offering } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { strongAlgorithms } from './strong';

const digests = (...names) => offering('DigestMethod', ...names.map((name) => `x#${name}`));
const signed = (hash) =>
  idp({
    replace: [/(?=<md:IDPSSO)/, `<ds:Signature><ds:SignatureMethod Algorithm="urn:x#rsa-${hash}"/></ds:Signature>`],
  });

testRule(strongAlgorithms, {
  passes: [digests('sha256'), signed('sha256')],
  fails: [
    { entity: offering('SigningMethod', 'x#sha1-rsa-MGF1'), at: 'alg:SigningMethod', message: /Nothing stronger/ },
    { entity: digests('sha1'), at: 'alg:DigestMethod', message: /Nothing stronger/ },
    {
      entity: digests('sha256', 'md5'),
      at: 'alg:DigestMethod',
      message: /Remove .*md5/,
      severity: 'warning',
      safe: true,
    },
    { entity: signed('sha1'), at: 'ds:SignatureMethod', message: /signed with/, safe: true },
  ],
  doesNotApply: [idp()],
});
