import { expect, test } from 'vitest';
import { useDatabase } from '@/test/database';
import { db, transaction } from './client';
import { insertAll } from './insert-all';
import { isDuplicate } from './is-duplicate';

useDatabase();

test('stores text, lists and times as they are, and a second of one key is a duplicate', async () => {
  const { id } = await db().organisation.create({ data: { legalName: 'Example', website: '' } });
  const name = `"'); \\ {a,b} $1 😀\n`;
  const row = { key: crypto.randomUUID(), organisationId: id, name, scopes: [name, ''], expiresAt: new Date() };
  const insert = () => transaction((tx) => insertAll(tx, 'Entity', [{ ...row, registeredAt: null }]));
  await insert();
  expect(await db().entity.findMany()).toMatchObject([{ ...row, registeredAt: null, roles: [], imported: false }]);
  await expect(insert()).rejects.toSatisfy(isDuplicate);
});
