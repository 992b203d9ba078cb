import { randomToken } from '@/lib/auth/secret';
import { db } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { get } from '@/test/http';
import { median } from './measure';

/** Fills the history up to 20 events an entity. They have no true hashes, so do this last. */
async function padHistory(userId) {
  const count = await db().entity.count();
  const { _max } = await db().auditEvent.aggregate({ _max: { seq: true } });
  await db().$executeRaw`
    INSERT INTO "AuditEvent" (seq, at, action, "actorId", "organisationId", "entityKey", before, after, hash)
    SELECT ${_max.seq} + row_number() OVER (), now(), 'entity.confirmed', ${userId}::uuid, "organisationId", key, '{}', '{}', ''
    FROM generate_series(1, 20), "Entity" LIMIT ${20 * count - _max.seq}`;
  await db().$executeRaw`VACUUM ANALYZE`;
}

/** The time in which the server answers each page, in milliseconds. */
export async function timePages(url) {
  const [{ id: userId }, token] = [
    await db().user.findUnique({ where: { email: 'admin@example.org' } }),
    randomToken(),
  ];
  await db().session.create({ data: { tokenHash: sha256(token), userId, expires: new Date(Date.now() + 3_600_000) } });
  await padHistory(userId);
  const one = encodeURIComponent((await db().entity.findFirst({ orderBy: { entityID: 'desc' } })).entityID);
  const pages = {
    'The queue': '/staff/requests?status=any',
    'The entity list': '/staff/entities',
    'A search for one entity': `/staff/entities?search=${one}`,
    'A search that most match': '/staff/entities?search=http',
    'The audit history': '/admin/audit',
    'The audit history of one entity': `/admin/audit?entity=${one}`,
  };
  async function time(path) {
    const started = performance.now();
    const { status } = await get(url, path, { cookie: `fedreg.session=${token}` });
    if (status !== 200) throw new Error(`${path} answered ${status}.`);
    return { ms: performance.now() - started };
  }
  for (let round = 0; round < 20; round++) for (const path of Object.values(pages)) await time(path);
  const times = {};
  for (const [name, path] of Object.entries(pages)) times[name] = (await median(31, () => time(path), 'ms')).ms;
  return times;
}
