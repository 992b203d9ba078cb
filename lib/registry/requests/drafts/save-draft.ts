import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { limit } from '@/lib/auth/rate-limit';
import type { RegistryContext } from '@/lib/compliance/model/context';
import { transaction } from '@/lib/db/client';
import { invalidField, Refusal } from '@/lib/errors';
import { id, text } from '@/lib/input';
import { readSummary } from '@/lib/metadata/entity/build-summary';
import { MetadataError } from '@/lib/metadata/error';
import { limits } from '@/lib/metadata/limits';
import { decodeMetadata, normaliseLineEnds } from '@/lib/metadata/read/decode';
import { holdsPrivateKey, privateKeyAdvice } from '@/lib/metadata/read/private-key';
import { entityColumns } from '@/lib/registry/revisions/entity-columns';
import { registryContext } from '@/lib/registry/revisions/registry-context';
import { kindOf } from '@/lib/registry/workflow/kinds';
import { lockRequest } from '../lock-request';
import { assertEditable } from '../move-request';
import { formSchema } from './form-schema';

const sizeAdvice = 'This metadata is larger than 1 MB, the limit for an entity, so it was not saved.';

const name = text(2000);

export const draftFormInput = formSchema
  .extend({
    answers: z.record(name, text(4000)),
    scopeEvidence: z.record(name, formSchema.shape.scopeEvidence.valueType),
    categories: z.record(name, z.boolean()),
    attested: z.array(name),
    exceptions: z.record(name, text(4000)),
  })
  .refine(
    (form) => JSON.stringify(form).length <= limits.entityBytes,
    'This form is larger than 1 MB, so it was not saved.',
  );

export const saveDraftInput = z.object({
  requestId: id,
  /** The version that the changes were made to. */
  version: z.int(),
  text: z
    .string()
    .refine((value) => Buffer.byteLength(value) <= limits.entityBytes, sizeAdvice)
    .refine(
      (value) => value.isWellFormed() && !value.includes('\0'),
      'This is binary data, not XML, so it was not saved.',
    )
    .refine((value) => !holdsPrivateKey(value), privateKeyAdvice)
    .transform(normaliseLineEnds),
  form: draftFormInput,
  /** The file that the text came from, the first time that it is saved. */
  upload: z.file().max(limits.entityBytes, sizeAdvice).optional(),
});

async function readUpload(upload: File): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(await upload.arrayBuffer());
  try {
    if (holdsPrivateKey(decodeMetadata(bytes))) throw invalidField('upload', privateKeyAdvice);
  } catch (error) {
    throw error instanceof MetadataError ? invalidField('upload', error.message) : error;
  }
  return bytes;
}

export interface SavedDraft {
  version: number;
  registry: RegistryContext | undefined;
}

/** A draft may be unfinished or broken: it is saved as it is. */
export async function saveDraft(actor: Actor, input: z.infer<typeof saveDraftInput>): Promise<SavedDraft> {
  if (input.upload) await limit('uploads', actor.id);
  return transaction(async (tx) => {
    const request = await lockRequest(tx, actor, 'organisation.act', input.requestId);
    assertEditable(request);
    if (request.draftVersion !== input.version) {
      throw new Refusal(
        'conflict',
        'This draft was changed in another window, or by a colleague, since you opened it.',
      );
    }

    const version = input.version + 1;
    await tx.request.update({
      where: { id: request.id },
      data: {
        draftVersion: version,
        authorIds: kindOf(request).author === 'staff' ? [...new Set([...request.authorIds, actor.id])] : undefined,
        draftText: input.text,
        draftForm: { ...input.form },
        draftUpload: input.upload && (await readUpload(input.upload)),
      },
      select: { id: true },
    });
    const entity = await readSummary(input.text);
    if (entity instanceof MetadataError) return { version, registry: undefined };

    await tx.entity.updateMany({ where: { key: request.entityKey, claim: null }, data: entityColumns(entity) });
    return { version, registry: await registryContext(tx, request.entity, entity) };
  });
}
