import { afterAll, beforeAll, vi } from 'vitest';
import { openBackup } from '@/lib/backup/manifest';
import { restore } from '@/lib/backup/restore';
import { connect, db, disconnect } from '@/lib/db/client';
import { withClient } from '@/lib/db/connection';
import { useDatabase } from './database';

/** Gives a test file what a released version stored, an hour after its last audit event, with a new signing key. */
export function useReleasedBackup(name) {
  const database = useDatabase();
  beforeAll(async () => {
    await db().$executeRaw`CREATE DATABASE released`;
    await disconnect();
    database.url = database.url.replace(/postgres$/, 'released');
    const backup = await openBackup(`test/fixtures/backups/${name}.backup`, process.cwd());
    await withClient(database.url, (client) => restore(client, backup)).finally(() => backup.archive.close());
    connect(database.url);
    await db().federation.updateMany({ data: { signingCertificate: null } });
    const { at } = await db().auditEvent.findFirst({ orderBy: { seq: 'desc' } });
    vi.useFakeTimers({ toFake: ['Date'], now: +at + 3_600_000, shouldAdvanceTime: true });
  });
  afterAll(() => vi.useRealTimers());
  return database;
}
