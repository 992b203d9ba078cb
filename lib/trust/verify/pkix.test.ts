import { describe, expect, test } from 'vitest';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { expired, hasXmlsec, makeSigner, signXml } from '@/test/signing';
import { Extension, KeyUsageFlags, KeyUsagesExtension, SubjectAlternativeNameExtension } from '@peculiar/x509';
import { verifyMetadata } from './verify-metadata';

const name = 'https://federation.example/all.xml';
const authority = (subject, options = {}) => makeSigner({ subject, ca: true, ...options });
const root = await authority('CN=Root');
const leaf = (issuer, options = {}) => makeSigner({ issuer, uris: ['urn:x:other', name], ...options });

function verdict(signer, keyInfo = [signer], cas = [root], naming = `Name="${name}"`) {
  const xml = `<EntitiesDescriptor xmlns="${namespaces.md}" ${naming} validUntil="2999-01-01T00:00:00Z"></EntitiesDescriptor>`;
  const trust = { cas: cas.map(({ certificate }) => certificate) };
  return verifyMetadata(Buffer.from(signXml(xml, signer, { keyInfo })), trust, { now: new Date() }).then(
    () => 'trusted',
    (error) => `${error.code}: ${error.message}`,
  );
}

async function through(options, top = root) {
  const middle = await authority('CN=Middle', { issuer: top, ...options });
  const signer = await leaf(middle);
  return verdict(signer, [middle, top, signer], [top]);
}

describe.skipIf(!hasXmlsec)('PKIX trust', () => {
  test('goes to a signer of any given authority, whatever its key usage', async () => {
    const signer = await leaf(root, { extensions: [new KeyUsagesExtension(KeyUsageFlags.keyAgreement, true)] });
    expect(await verdict(signer, [signer], [await authority('CN=Other'), root])).toBe('trusted');
  });

  test('needs the exact name as a URI', async () => {
    for (const uri of [`${name}/`, name.replace('all', 'All'), name.replace('fed', 'Fed'), name.slice(0, -1)])
      expect(await verdict(await leaf(root, { uris: [uri] }))).toContain(`exactly "${name}". It has "${uri}".`);
    const extensions = [new SubjectAlternativeNameExtension([{ type: 'dns', value: name }])];
    const named = await leaf(root, { subject: `CN=${name}`, uris: [], extensions });
    expect(await verdict(named)).toMatch(/^name-mismatch: .*no URI at all/);
    expect(await verdict(await leaf(root), undefined, undefined, '')).toMatch(/^name-mismatch: .*no Name/);
  });

  test('does not come from KeyInfo', async () => {
    const impostor = await authority('CN=Root');
    const [forged, genuine] = [await leaf(impostor), await leaf(root)];
    expect(await verdict(forged, [forged, impostor, impostor, root])).toMatch(/^bad-chain: .*does not chain/);
    expect(await verdict(await leaf(undefined))).toMatch(/^bad-chain/);
    expect(await verdict(forged, [genuine])).toMatch(/^unknown-signer/);
    expect(await verdict(genuine, [])).toMatch(/^unknown-signer: .*no certificate in its KeyInfo/);
  });

  test('passes only through CAs, within their path length', async () => {
    expect(await through({ pathLength: 0 }, await authority('CN=Root', { pathLength: 1 }))).toBe('trusted');
    expect(await through({}, await authority('CN=Root', { pathLength: 0 }))).toMatch(/^bad-chain: .*path length of 0/);
    expect(await through({ ca: false })).toMatch(/^bad-chain: .*CN=Middle.*not marked as a CA/);
    const extensions = [new KeyUsagesExtension(KeyUsageFlags.digitalSignature)];
    expect(await through({ extensions })).toMatch(/^bad-chain: .*not marked as a CA/);
  });

  test('needs every certificate to be current, strongly signed and understood', async () => {
    expect(await verdict(await leaf(root, expired))).toMatch(/^certificate-expired: .*CN=Signer/);
    expect(await through(expired)).toMatch(/^certificate-expired: .*CN=Middle/);
    expect(await through({}, await authority('CN=Root', expired))).toMatch(/^certificate-expired: .*CN=Root/);
    expect(await through({ hash: 'SHA-1' })).toMatch(/^weak-algorithm: .*CN=Middle/);
    const extensions = [new Extension('1.2.3.4', true, Uint8Array.of(5, 0))];
    expect(await through({ extensions })).toMatch(/^bad-chain: .*1\.2\.3\.4/);
  });
});
