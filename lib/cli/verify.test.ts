import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { redirectTo, startNetwork } from '@/test/network';
import { hasXmlsec, makeSigner, signXml } from '@/test/signing';

describe.skipIf(!hasXmlsec)('fedreg verify', () => {
  const name = 'https://sp.example.org/\u009b';
  let folder, network;
  const verify = (args, env = {}) =>
    new Promise((done) => {
      const settings = { cwd: folder, env: { ...process.env, FEDREG_PROBES: 'off', ...env } };
      execFile(process.execPath, [resolve('bin/fedreg.js'), 'verify', ...args], settings, (error, stdout, stderr) =>
        done({ status: error?.code ?? 0, stdout, stderr }),
      );
    });

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'fedreg-verify-'));
    network = await startNetwork(['feed.example']);
    const ca = await makeSigner({ subject: 'CN=CA', ca: true });
    const signer = await makeSigner({ issuer: ca, uris: ['urn:x:feed'] });
    const sign = (root, attributes) => signXml(`<${root} xmlns="${namespaces.md}" ${attributes}></${root}>`, signer);
    const files = {
      'ca.pem': ca.certificate,
      'signer.pem': signer.certificate,
      'feed.xml': sign('EntitiesDescriptor', 'Name="urn:x:feed" validUntil="2998-01-01T00:00:00Z"'),
      'entity.xml': sign('EntityDescriptor', `entityID="${name}" cacheDuration="PT1H"`),
    };
    for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
    network.pages.set('feed.example/all.xml', files['feed.xml']);
  });
  afterAll(() => {
    network.stop();
    rmSync(folder, { recursive: true });
  });

  test.each([
    [
      'feed.xml --cert signer.pem --cert ca.pem',
      0,
      /^Trusted: urn:x:feed\nSigned by: "CN=Signer"\n.*\nValid until: 2998/,
    ],
    ['feed.xml --ca signer.pem ca.pem', 0, /^Trusted/],
    ['entity.xml --cert signer.pem --accept-cache-duration', 0, /^Trusted: https:\/\/sp.example.org\/\ufffd\n/],
    ['entity.xml --cert signer.pem', 1, /Not trusted \(no-valid-until\)/],
    ['feed.xml --cert signer.pem --now 2997-01-01', 1, /Not trusted \(certificate-expired\)/],
    ['ca.pem --cert signer.pem', 1, /Not trusted \(malformed\)/],
    ['feed.xml --cert signer.pem --ca ca.pem', 2, /Give either/],
    ['feed.xml --cert feed.xml', 2, /feed.xml is not in PEM form/],
    ['feed.xml --cert /dev/zero', 2, /the limit for certificates/],
    ['none.xml --cert signer.pem', 2, /Cannot read none.xml/],
  ])('%s exits with %i', async (args, expected, output) => {
    const { status, stdout, stderr } = await verify(args.split(' '));
    expect(expected === 0 ? stdout : stderr).toMatch(output);
    expect(status).toBe(expected);
  });

  test('fetches from a private host that was typed, with any TLS certificate, but follows no redirect to another', async () => {
    const env = { ...network.env, FEDREG_PROBE_ALLOW: '', FEDREG_PROBE_CA: '' };
    const fetch = (path, more) => verify([`https://feed.example/${path}`, '--ca', 'ca.pem'], { ...env, ...more });
    network.records.set('A inside.example', ['127.0.0.1']);
    network.pages.set('feed.example/moved', redirectTo('/all.xml'));
    network.pages.set('feed.example/away', redirectTo('https://inside.example/all.xml'));

    const off = await fetch('all.xml', { FEDREG_PROBES: 'off' });
    expect(off).toMatchObject({ status: 2, stderr: expect.stringContaining('FEDREG_PROBES') });
    expect(network.seen).toEqual([]);
    expect(await fetch('moved')).toMatchObject({ status: 0 });
    expect(await fetch('none')).toMatchObject({ status: 2, stderr: expect.stringContaining('status 404') });
    network.pages.set('feed.example/endless', (response) => response.write('<EntityDescriptor>'.padEnd(5_000_000)));
    expect(await fetch('endless')).toMatchObject({ status: 1, stderr: expect.stringContaining('larger than 1 MB') });
    expect(await fetch('away')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('inside.example has a private'),
    });
    expect(network.seen).not.toContain('GET inside.example/all.xml');
  });
});
