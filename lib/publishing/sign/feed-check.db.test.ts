import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { db } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { importEntities } from '@/lib/registry/import/import-entities';
import { feedText, served, useFederation } from '@/test/federation';
import { hasJudges } from '@/test/judges';
import { idp } from '@/test/metadata/builders';
import { takeMail } from '@/test/queued-mail';
import { publish } from '../publish';
import { publicationWarnings } from '../status/warnings';

const staff = useFederation();
const inData = (name) => join(staff.database.dataDir, name);
const add = (entityID) =>
  importEntities(staff.admin, [{ file: 'a.xml', read: async () => Buffer.from(idp({ entityID })) }], { dryRun: false });

function checkWith(script) {
  writeFileSync(inData('my check'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  vi.stubEnv('FEDREG_FEED_CHECK', `'${inData('my check')}'`);
}

beforeAll(async () => {
  await add('urn:example:first');
  await publish();
});
afterEach(() => vi.unstubAllEnvs());

test.skipIf(!hasJudges)('the command gets each aggregate as it will be served, and no secret', async () => {
  vi.stubEnv('FEDREG_KEY_PASSPHRASE_NOTE', 'secret');
  checkWith(`${resolve('test/judges/shibboleth-load')} "$FEDREG_FEED_CERTIFICATE" "$1" urn:example:second || exit 1
    echo "$FEDREG_FEED_NAME $FEDREG_FEED_ENTITIES $(sha256sum < "$1" | cut -c1-64) $(env | grep -c secret)" >> ${inData('seen')}`);
  await add('urn:example:second');
  await publish();
  const expected = [];
  for (const name of ['all.xml', 'idps.xml', 'interfederation.xml'])
    expected.push(`${name} 2 ${sha256(await feedText(name))} 0`);
  expect(readFileSync(inData('seen'), 'utf8').trim().split('\n')).toEqual(expected);
});

test('a refusal of one aggregate keeps all that was published, and staff read what the command said', async () => {
  const [good, answers] = [await feedText(), served.entities.size];
  await add('urn:example:third');
  checkWith(`[ "$FEDREG_FEED_NAME" = idps.xml ] || exit 0; printf 'My SP says no\\000' >&2; exit 3`);
  await expect(publish()).rejects.toThrow(/did not accept the new idps.xml.*exited with 3. My SP says no$/);
  expect([await feedText(), served.entities.size]).toEqual([good, answers]);
  expect(await publicationWarnings(db(), new Date())).toMatchObject([
    { advice: expect.stringContaining('My SP says no') },
  ]);
  expect((await takeMail()).map(({ to }) => to).sort()).toEqual(['admin@example.org', 'c@example.org']);
});

test('a command that is missing, or never ends, accepts nothing', async () => {
  vi.stubEnv('FEDREG_FEED_CHECK', inData('none'));
  await expect(publish()).rejects.toThrow(/exited with 127.*not found/);

  checkWith(`sleep 600 & echo $! > ${inData('pid')}; wait`);
  vi.stubEnv('FEDREG_FEED_CHECK_SECONDS', '2');
  await expect(publish()).rejects.toThrow('did not end within 2 seconds');
  const state = () => readFileSync(`/proc/${readFileSync(inData('pid'), 'utf8').trim()}/stat`, 'utf8').split(' ')[2];
  await expect
    .poll(
      async () =>
        Promise.resolve()
          .then(state)
          .catch(() => 'Z'),
      { timeout: 20_000 },
    )
    .toBe('Z');

  vi.unstubAllEnvs();
  await publish();
  expect(await feedText()).toContain('urn:example:third');
});
