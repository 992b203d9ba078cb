import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import type { Domain, Invitation, JoinRequest, NameChange, Organisation } from '@/lib/db/generated/client';
import { found } from '@/lib/errors';
import { representativesOf } from '@/lib/mail/tell';
import type { OwnedEntity } from '@/lib/registry/entities/lock-entity';
import { nameNeedsReview, person, type Person } from '@/lib/registry/organisations/details';
import { type DocumentInfo, listDocuments } from '@/lib/registry/organisations/documents/list-documents';
import { type ListedRequest, readRequests } from '@/lib/registry/requests/list-requests';
import { publishingKinds } from '@/lib/registry/workflow/kinds';

export type NameChangeView = NameChange & { asker: Person; document: DocumentInfo };

export interface OrganisationView {
  organisation: Organisation;
  representatives: Person[];
  invitations: (Invitation & { user: Person })[];
  joinRequests: (JoinRequest & { user: Person })[];
  /** The latest request for a change of name. */
  nameChange: NameChangeView | null;
  nameNeedsReview: boolean;
  domains: Domain[];
  documents: DocumentInfo[];
  entities: OwnedEntity[];
  /** The latest requests, except those that have become a registered entity. */
  requests: ListedRequest[];
}

export async function viewOrganisation(actor: Actor, id: string): Promise<OrganisationView> {
  authorise(actor, 'organisation.view', id);
  const organisation = found(await db().organisation.findUnique({ where: { id } }), 'organisation');

  const waiting = {
    where: { organisationId: id, outcome: 'waiting' },
    include: { user: person },
    orderBy: { id: 'asc' },
  } as const;
  return {
    organisation,
    representatives: await db().user.findMany({ where: representativesOf(id), orderBy: { email: 'asc' }, ...person }),
    invitations: await db().invitation.findMany(waiting),
    joinRequests: await db().joinRequest.findMany(waiting),
    nameChange: await db().nameChange.findFirst({
      where: { organisationId: id },
      include: { asker: person, document: { omit: { content: true } } },
      orderBy: { id: 'desc' },
    }),
    nameNeedsReview: await nameNeedsReview(db(), id),
    domains: await db().domain.findMany({ where: { organisationId: id }, orderBy: { name: 'asc' } }),
    documents: await listDocuments(db(), id, null),
    entities: await db().entity.findMany({
      where: { organisationId: id, releasedDigest: { not: null } },
      include: { organisation: true },
      orderBy: { name: 'asc' },
    }),
    // A draft that was withdrawn before it was submitted is not listed.
    requests: await readRequests({
      where: {
        entity: { organisationId: id },
        NOT: [
          { status: 'withdrawn', revisionDigest: null },
          { status: 'published', kind: { in: publishingKinds } },
        ],
      },
      take: 100,
      orderBy: { statusAt: 'desc' },
    }),
  };
}

export function listOwnOrganisations(actor: Actor): Promise<Organisation[]> {
  return db().organisation.findMany({ where: { id: { in: actor.organisationIds } }, orderBy: { legalName: 'asc' } });
}
