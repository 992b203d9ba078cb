import { spawnSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { corpus, corpusFile, corpusPaths } from '@/test/files';
import { hasXmlsec } from '@/test/signing';
import { verifyMetadata } from './verify-metadata';

test.skipIf(!corpus || !hasXmlsec)('real signatures get the verdict of xmlsec1, except those with SHA-1', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'fedreg-corpus-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [pemFile, xmlFile] = [join(folder, 'signer.pem'), join(folder, 'signed.xml')];
  const seen = new Set();

  for (const path of corpusPaths(/\.xml$/).filter((each) => corpusFile(each).includes('SignatureValue'))) {
    const text = corpusFile(path).toString();
    const signer = new X509Certificate(Buffer.from(/X509Certificate[^>]*>([^<]+)/.exec(text)[1], 'base64'));
    const sha1 = /SignatureMethod Algorithm="[^"]*sha1"/.test(text);
    writeFileSync(pemFile, signer.toString());

    for (const xml of [text, text.replace('entityID="', '$&x')]) {
      writeFileSync(xmlFile, xml);
      const accepted = spawnSync('test/judges/verify-signature', [pemFile, xmlFile]).status === 0;
      const options = { now: new Date(signer.validFrom), acceptCacheDuration: true };
      const code = await verifyMetadata(Buffer.from(xml), { certificates: [signer.toString()] }, options).then(
        () => 'trusted',
        (error) => error.code,
      );
      // The lifetime is judged last, and xmlsec1 does not judge it. Vendors state none.
      const expected = sha1 ? ['weak-algorithm'] : accepted ? ['trusted', 'no-valid-until'] : ['altered'];
      expect(expected, path).toContain(code);
      seen.add(code);
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(['no-valid-until', 'altered', 'weak-algorithm']));
});
