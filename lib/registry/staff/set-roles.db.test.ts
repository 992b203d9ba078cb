import { expect, test } from 'vitest';
import { person } from '@/lib/demo/steps';
import { useDatabase } from '@/test/database';
import { setRoles } from './set-roles';

useDatabase();

test('adding someone who is on the staff keeps their roles, and setting roles replaces them', async () => {
  const admin = await person('admin@example.org', ['admin']);
  const email = 'staff@example.org';
  await setRoles(admin, { email, roles: ['curator'], add: true });
  await setRoles(admin, { email, roles: ['reviewer'], add: true });
  await setRoles(admin, { email, roles: [], add: true });
  expect((await person(email)).roles).toEqual(['reviewer', 'curator']);
  await setRoles(admin, { email, roles: ['reviewer'] });
  expect((await person(email)).roles).toEqual(['reviewer']);
});
