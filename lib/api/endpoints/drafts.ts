import { z } from 'zod';
import { attestationsFor, forRoles } from '@/lib/compliance/model/paperwork';
import { db } from '@/lib/db/client';
import { invalidField, Refusal } from '@/lib/errors';
import { line, parseInput } from '@/lib/input';
import { decodeMetadata } from '@/lib/metadata/read/decode';
import { MetadataError } from '@/lib/metadata/error';
import { limits } from '@/lib/metadata/limits';
import { readSummary } from '@/lib/metadata/entity/build-summary';
import { addDocument, addDocumentInput } from '@/lib/registry/uploads/add-document';
import { documentBytes } from '@/lib/registry/organisations/documents/limit';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { loadRequest, type RequestInput, requestInput } from '@/lib/registry/requests/lock-request';
import { openDraft } from '@/lib/registry/requests/drafts/open-draft';
import { draftFormInput, saveDraft, saveDraftInput } from '@/lib/registry/requests/drafts/save-draft';
import { type Call, endpoint, xmlType } from '../contract/endpoint';
import { HttpError } from '@/lib/web/problem';
import { document, statements } from '../contract/shapes';

async function save({ actor, query, version, header }: Call<RequestInput, unknown>, changes: object): Promise<void> {
  const { text, form } = await openDraft(actor, query);
  const input = parseInput(saveDraftInput, { ...query, version, text, form, ...changes });
  const saved = await saveDraft(actor, input).catch((error: unknown) => {
    throw error instanceof Refusal && error.code === 'conflict'
      ? new HttpError('precondition-failed', error.message)
      : error;
  });
  header('ETag', `"${saved.version}"`);
}

function asUpload(bytes: Uint8Array<ArrayBuffer>): { text: string; upload: File } {
  try {
    return { text: decodeMetadata(bytes), upload: new File([bytes], 'metadata.xml') };
  } catch (error) {
    throw error instanceof MetadataError ? invalidField('upload', error.message) : error;
  }
}

/** What the form asks of the entity that this text holds. */
async function questionsFor(text: string): Promise<object> {
  const [entity, { paperwork }] = [await readSummary(text), await getProfile()];
  const roles = entity instanceof MetadataError ? [] : entity.roles;
  return {
    fields: forRoles(paperwork.fields, roles),
    attestations: attestationsFor(paperwork, roles),
    documents: paperwork.documents.filter(({ owner }) => owner === 'request'),
  };
}

const labelled = z.object({ id: z.string(), label: z.string() });

export const draftEndpoints = [
  endpoint({
    route: 'GET /requests/{requestId}/draft',
    id: 'getDraft',
    summary: 'The draft and what its form asks, with the ETag that an edit needs',
    scope: 'read',
    query: requestInput,
    answer: z.object({
      metadata: z.string(),
      form: draftFormInput,
      documents: z.array(document),
      asks: z.object({
        fields: z.array(labelled.extend({ choices: z.array(z.object({ value: z.string() })).optional() })),
        attestations: statements,
        documents: z.array(labelled),
      }),
    }),
    async run({ actor, query, header }) {
      const { version, text, form, documents } = await openDraft(actor, query);
      header('ETag', `"${version}"`);
      return { metadata: text, form, documents, asks: await questionsFor(text) };
    },
  }),
  endpoint({
    route: 'PUT /requests/{requestId}/draft/metadata',
    id: 'putDraftMetadata',
    summary: "Replace the draft's metadata with this file",
    scope: 'write',
    query: requestInput,
    body: { mediaType: xmlType, limit: limits.entityBytes, as: asUpload },
    edits: true,
    run: (call) => save(call, call.body),
  }),
  endpoint({
    route: 'PUT /requests/{requestId}/draft/form',
    id: 'putDraftForm',
    summary: "Replace the draft's form",
    scope: 'write',
    query: requestInput,
    body: draftFormInput,
    edits: true,
    run: (call) => save(call, { form: call.body }),
  }),
  endpoint({
    route: 'POST /requests/{requestId}/documents',
    id: 'addDocument',
    summary: 'Add a PDF, PNG or JPEG file to a draft, in place of one of the same kind and subject',
    scope: 'write',
    query: requestInput.extend({
      ...addDocumentInput.pick({ kind: true, subject: true }).shape,
      fileName: line('Give a file name.'),
    }),
    body: { mediaType: 'application/octet-stream', limit: documentBytes, as: (bytes) => bytes },
    answer: document,
    status: 201,
    async run({ actor, query: { fileName, ...slot }, body }) {
      const { organisationId } = (await loadRequest(db(), actor, 'organisation.act', slot.requestId)).entity;
      return addDocument(actor, { ...slot, organisationId, file: new File([body], fileName) });
    },
  }),
];
