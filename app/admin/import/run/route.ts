import { may } from '@/lib/auth/permissions';
import { Refusal } from '@/lib/errors';
import { limits } from '@/lib/metadata/limits';
import { importEntities } from '@/lib/registry/import/import-entities';
import { currentActor } from '@/lib/web/current-actor';
import { problemResponse, statuses } from '@/lib/web/problem';
import { readBody } from '@/lib/web/read-body';

/** A route and not an action, since an aggregate is larger than any action may be. */
export async function POST(request: Request): Promise<Response> {
  const actor = await currentActor();
  // A page of another site cannot send a header of its own.
  if (!actor || !may(actor, 'federation.manage') || !request.headers.has('fedreg-import'))
    return problemResponse(403, 'Forbidden', 'Only an admin who is signed in can import.');
  const body = await readBody(request, limits.aggregateBytes);
  if (!body) return problemResponse(413, 'Content Too Large', 'The limit is 500 MB in all.');
  const form = await new Response(body as BodyInit, { headers: request.headers })
    .formData()
    .catch(() => new FormData());
  const files = form.getAll('file').filter((file) => file instanceof File);
  if (files.length === 0) return problemResponse(400, 'Bad Request', 'Choose at least one XML file.');

  const inputs = files.map((file) => ({ file: file.name, read: async () => new Uint8Array(await file.arrayBuffer()) }));
  try {
    return Response.json(
      await importEntities(actor, inputs, {
        dryRun: request.headers.get('fedreg-import') !== 'for real',
        joinUnreviewed: form.has('joinUnreviewed'),
      }),
    );
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return problemResponse(statuses[error.code], 'Not imported', error.message);
  }
}
