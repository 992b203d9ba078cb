import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import type { Organisation } from '@/lib/db/generated/client';
import { found } from '@/lib/errors';
import { type DocumentInfo, listDocuments } from '@/lib/registry/documents/list-documents';
import { type ListedRequest, readRequests } from '@/lib/registry/requests/list-requests';

export interface OrganisationView {
  organisation: Organisation;
  representatives: string[];
  documents: DocumentInfo[];
  requests: ListedRequest[];
}

export async function viewOrganisation(actor: Actor, id: string): Promise<OrganisationView> {
  authorise(actor, 'organisation.view', id);
  const organisation = found(await db().organisation.findUnique({ where: { id } }), 'organisation');
  const members = await db().user.findMany({
    where: { memberships: { some: { organisationId: id } } },
    orderBy: { email: 'asc' },
  });
  return {
    organisation,
    representatives: members.map((member) => member.email),
    documents: await listDocuments(db(), id, null),
    // A discarded draft was never anything to anyone else.
    requests: await readRequests({
      where: { entity: { organisationId: id }, NOT: { status: 'withdrawn', revisionDigest: null } },
      orderBy: { statusAt: 'desc' },
    }),
  };
}

export function listOwnOrganisations(actor: Actor): Promise<Organisation[]> {
  return db().organisation.findMany({ where: { id: { in: actor.organisationIds } }, orderBy: { legalName: 'asc' } });
}
