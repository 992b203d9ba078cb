import { join } from 'node:path';
import { backUp } from '@/lib/backup/back-up';
import { findSigningKey } from '@/lib/backup/key-files';
import type { Totals } from '@/lib/backup/catalogue';
import { assertUnused } from '@/lib/backup/write-archive';
import { config } from '@/lib/config';
import { withClient } from '@/lib/db/connection';
import { hasCluster } from '@/lib/db/embedded';
import { Refusal } from '@/lib/errors';
import { withServer } from '@/lib/server/open-database';
import { stopSignal } from '@/lib/server/stop-signal';

export function describe({ name, entities, documents, auditSeq, auditHash }: Totals): string {
  return `${name}. Registered entities: ${entities}. Documents: ${documents}. Audit head: ${auditSeq}, ${auditHash}`;
}

const aboutKey = {
  present: 'The signing key IS in this backup. Whoever reads the file can sign as the federation: keep it offline.',
  encrypted: 'The key files ARE in this backup, encrypted. Their passphrase is not: keep it apart from the file.',
  absent: 'The signing key is NOT in this backup.',
};

export async function backup(path: string, { withoutKeys }: { withoutKeys?: boolean }): Promise<number> {
  const { dataDir, databaseUrl, secret, keys } = config();
  const withKeys = !withoutKeys;
  assertUnused(path);
  if (!databaseUrl && !hasCluster(dataDir))
    throw new Refusal('conflict', `There is no database in ${dataDir}. Check FEDREG_DATA_DIR and DATABASE_URL.`);
  const stopping = new AbortController();
  void stopSignal().then(() => stopping.abort());
  const { totals, files } = await withServer((url) =>
    withClient(url, (client) => backUp(client, path, { withKeys, signal: stopping.signal })),
  ).catch((error: Error) => {
    throw error instanceof Refusal ? error : new Refusal('unavailable', `No backup was written. ${error.message}`);
  });

  console.log(`Wrote ${path}: ${describe(totals)}`);
  const key = findSigningKey(files, totals.certificate);
  console.log(aboutKey[key]);
  if (withKeys) {
    if (key === 'absent') console.log(`The signing key is not in ${keys.folder}. Back it up on the worker's host.`);
    console.log(`Secret files in it: ${[...files.keys()].join(', ') || 'none'}.`);
  } else {
    console.log(
      'The secret that decrypts queued emails and other stored secrets is NOT in this backup. A restore needs both.',
    );
    const locations = `${keys.folder} and ${secret ? 'FEDREG_SECRET' : join(dataDir, 'secret')}`;
    console.log(`Keep a copy of ${locations} apart from this file.`);
  }
  return 0;
}
