import { join } from 'node:path';
import { digestOfSecret, findSigningKey, pathOf, presentSecret, readKeys } from '@/lib/backup/key-files';
import { openBackup } from '@/lib/backup/manifest';
import { restore } from '@/lib/backup/restore';
import { config } from '@/lib/config';
import { withMigrationLock } from '@/lib/db/migrate';
import { withServer } from '@/lib/server/open-database';
import { describe } from './backup';

export async function restoreFile(path: string, root: string): Promise<number> {
  const { dataDir, secret } = config();
  const backup = await openBackup(path, root);
  const { totals, skipped } = await withServer((url) =>
    withMigrationLock(url, (client) => restore(client, backup)),
  ).finally(() => backup.archive.close());

  const { madeAt, leftOut, secretDigest } = backup.manifest;
  console.log(`Restored as of ${madeAt}: ${describe(totals)}`);
  if (skipped.length > 0)
    console.log(
      `These tables and queues were skipped, because this version of Fedreg does not have them: ${skipped.join(', ')}.`,
    );

  const keys = await readKeys().catch(() => new Map<string, Buffer>());
  const { folder } = config().keys;
  const aboutKey = {
    present: `The signing key is in ${folder}.`,
    encrypted: `${folder} holds an encrypted key. The worker needs its passphrase.`,
    absent: `The signing key is NOT in ${folder}. Nothing new is published until the worker has it.`,
  };
  if (totals.certificate) console.log(aboutKey[findSigningKey(keys, totals.certificate)]);
  const missing = leftOut.filter((name) => !keys.has(name));
  if (missing.length > 0) console.log(`Copy these back, with mode 600: ${missing.map(pathOf).join(', ')}.`);
  if (secretDigest && secretDigest !== digestOfSecret(await presentSecret()))
    console.log(
      `The old secret is NOT in ${secret ? 'FEDREG_SECRET' : join(dataDir, 'secret')}. ` +
        'Put it there before you start the portal: queued emails and other stored secrets cannot be decrypted without it.',
    );
  return 0;
}
