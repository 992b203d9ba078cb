import { expect, test } from 'vitest';
import { db, transaction } from '@/lib/db/client';
import { RequestKind, RequestStatus } from '@/lib/db/generated/enums';
import { useFederation } from '@/test/federation';
import { goodSp } from '@/test/files';
import { canMove, isOpen } from '../workflow/transitions';
import { loadRequest } from './lock-request';
import { changeStatus, moveRequest } from './move-request';

const staff = useFederation();
const statusOf = async (id) => (await db().request.findUniqueOrThrow({ where: { id } })).status;

const force = ({ id, entityKey }, data) =>
  db().request.update({ where: { id }, data: { ...data, openFor: isOpen(data.status) ? entityKey : null } });

async function submitted() {
  const member = await staff.member();
  return loadRequest(db(), member.actor, 'organisation.view', (await member.submit(goodSp)).requestId);
}

test('each transition outside the table is refused, singly and in bulk, and each one in it is made', async () => {
  const loaded = await submitted();
  for (const kind of Object.values(RequestKind))
    for (const status of Object.values(RequestStatus))
      for (const to of Object.values(RequestStatus)) {
        const [request, name] = [{ ...loaded, kind, status }, `${kind}: ${status} to ${to}`];
        await force(request, { kind, status });
        const inBulk = () => changeStatus(db(), [request], status, to);
        if (canMove(request, to)) await inBulk();
        else {
          await expect(inBulk(), name).rejects.toMatchObject({ code: 'conflict' });
          await expect(moveRequest(db(), null, request, to), name).rejects.toMatchObject({ name: 'Refusal' });
        }
        expect(await statusOf(request.id), name).toBe(canMove(request, to) ? to : status);
      }
});

test('a batch is refused whole if one request does not have the expected status', async () => {
  const [released, inReview] = [await submitted(), await submitted()];
  await force(released, { status: 'released' });
  const publishing = transaction((tx) => changeStatus(tx, [released, inReview], 'released', 'published'));
  await expect(publishing).rejects.toMatchObject({ code: 'conflict' });
  expect([await statusOf(released.id), await statusOf(inReview.id)]).toEqual(['released', 'submitted']);
});
