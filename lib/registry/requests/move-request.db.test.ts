import { expect, test } from 'vitest';
import { db, transaction } from '@/lib/db/client';
import { RequestKind, RequestStatus } from '@/lib/db/generated/enums';
import { draft } from '@/lib/demo/steps';
import { useFederation } from '@/test/federation';
import { goodSp } from '@/test/files';
import { canMove } from '../workflow/transitions';
import { loadRequest } from './lock-request';
import { changeStatus, moveRequest } from './move-request';

const staff = useFederation();
const statusOf = async (id) => (await db().request.findUniqueOrThrow({ where: { id } })).status;

async function newDraft() {
  const { actor, metadata } = await staff.member();
  return loadRequest(db(), actor, 'organisation.view', await draft(actor, metadata(goodSp)));
}

test('each transition outside the table is refused, singly and in bulk, and each one in it is made', async () => {
  const loaded = await newDraft();
  for (const kind of Object.values(RequestKind))
    for (const status of Object.values(RequestStatus))
      for (const to of Object.values(RequestStatus)) {
        const [request, name] = [{ ...loaded, kind, status }, `${kind}: ${status} to ${to}`];
        await db().request.update({ where: { id: request.id }, data: { kind, status } });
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
  const [released, stillDraft] = [await newDraft(), await newDraft()];
  await db().request.update({ where: { id: released.id }, data: { status: 'released' } });
  const publishing = transaction((tx) => changeStatus(tx, [released, stillDraft], 'released', 'published'));
  await expect(publishing).rejects.toMatchObject({ code: 'conflict' });
  expect([await statusOf(released.id), await statusOf(stillDraft.id)]).toEqual(['released', 'draft']);
});
