import { may } from '@/lib/auth/permissions';
import { Refusal } from '@/lib/errors';
import { importEntities } from '@/lib/registry/import/import-entities';
import { importTooLarge } from '@/lib/registry/import/too-large';
import { currentActor } from '@/lib/web/current-actor';
import { problemResponse } from '@/lib/web/problem';
import { readMetadataFiles } from '@/lib/web/read-metadata-files';

/** A route and not an action, since an aggregate is larger than any action may be. */
export async function POST(request: Request): Promise<Response> {
  const actor = await currentActor();
  // A page of another site cannot send a header of its own.
  if (!actor || !may(actor, 'federation.manage') || !request.headers.has('fedreg-import'))
    return problemResponse('forbidden', 'Only an admin who is signed in can import.');
  const form = await readMetadataFiles(request);
  if (!form) return problemResponse('too-large', importTooLarge);
  if (form.files.length === 0) return problemResponse('invalid', 'Choose at least one XML file.');

  try {
    return Response.json(
      await importEntities(actor, form.files, {
        dryRun: request.headers.get('fedreg-import') !== 'for real',
        joinUnreviewed: form.fields.has('joinUnreviewed'),
      }),
    );
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return problemResponse(error.code, error.message);
  }
}
