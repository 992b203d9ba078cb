import type { Actor } from '@/lib/auth/actor';
import type { OrganisationContext, RegistryContext } from '@/lib/compliance/model/context';
import { db, type Transaction } from '@/lib/db/client';
import { readSummary } from '@/lib/metadata/entity/build-summary';
import { MetadataError } from '@/lib/metadata/error';
import { type EvidenceContext, evidenceContext } from '@/lib/registry/evidence/evidence-context';
import { type DocumentInfo, listDocuments } from '@/lib/registry/organisations/documents/list-documents';
import { provedDomains } from '@/lib/registry/organisations/domains/proved-domains';
import { parseStored } from '@/lib/registry/parse-stored';
import { faultsOf } from '@/lib/registry/revisions/assess';
import { registryContext } from '@/lib/registry/revisions/registry-context';
import { readRevision } from '@/lib/registry/revisions/revision';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { type LoadedRequest, loadRequest, type RequestInput } from '../lock-request';
import { assertEditable } from '../move-request';
import { type DraftForm, formSchema } from './form-schema';

export interface DraftContent {
  version: number;
  text: string;
  form: DraftForm;
  documents: DocumentInfo[];
}

export interface Draft extends DraftContent {
  organisation: OrganisationContext;
  registry: RegistryContext | undefined;
  evidence: EvidenceContext;
  /** For a change: the released metadata, and the errors that it has. */
  published: { xml: string; faults: string[] } | null;
}

export async function readDraft(tx: Transaction, request: LoadedRequest): Promise<DraftContent> {
  const {
    draftVersion: version,
    draftText: text,
    draftForm,
  } = await tx.request.findUniqueOrThrow({
    where: { id: request.id },
    select: { draftVersion: true, draftText: true, draftForm: true },
  });
  const documents = await listDocuments(tx, request.entity.organisationId, request.id);
  return { version, text, form: parseStored(formSchema, draftForm), documents };
}

/** The draft, and all that the browser needs to check it as the server will. */
export async function openDraft(actor: Actor, { requestId }: RequestInput): Promise<Draft> {
  const request = await loadRequest(db(), actor, 'organisation.act', requestId);
  assertEditable(request);
  const draft = await readDraft(db(), request);
  const entity = await readSummary(draft.text);
  const { id, legalName, website, proofKind } = request.entity.organisation;
  const onFile = await listDocuments(db(), id, null);
  const base = request.entity.releasedDigest;
  return {
    ...draft,
    evidence: await evidenceContext(db(), request.entityKey),
    published: base
      ? {
          xml: (await readRevision(db(), base)).xml,
          faults: await faultsOf(db(), await getProfile(), request.entity, base),
        }
      : null,
    organisation: {
      legalName,
      website,
      proofKind,
      domains: (await provedDomains(db(), id)).map(({ name }) => name),
      documents: onFile.map(({ kind }) => kind),
    },
    registry: entity instanceof MetadataError ? undefined : await registryContext(db(), request.entity, entity),
  };
}
