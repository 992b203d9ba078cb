import { Plus, Server } from 'lucide-react';
import type { ReactNode } from 'react';
import { addDocumentAction, removeDocumentAction } from '@/app/documents/actions';
import { EntityTable } from '@/components/entity/entity-table';
import { DetailsFields } from '@/components/organisation/details-fields';
import { DocumentsCard, documentsComplete } from '@/components/organisation/documents-card';
import { DomainsSummary } from '@/components/organisation/domain-card';
import { JoinRequests } from '@/components/organisation/join-requests';
import { NameChangeCard } from '@/components/organisation/name-change-card';
import { Representatives } from '@/components/organisation/representatives';
import { RequestList } from '@/components/request/request-list';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { ActionButton, Form, SubmitButton } from '@/components/ui/form';
import { Link } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { may } from '@/lib/auth/permissions';
import { whyNotAllowedToDecide } from '@/lib/registry/organisations/name-changes/decide-name-change';
import { viewOrganisation } from '@/lib/registry/overviews/view-organisation';
import { getFederation, getProfile } from '@/lib/registry/settings/get-federation';
import { type IdProps, load } from '@/lib/web/page';
import {
  changeOrganisationAction,
  chooseProofAction,
  decideJoinAction,
  decideNameChangeAction,
  inviteAction,
  leaveAction,
  removeRepresentativeAction,
  revokeInvitationAction,
  startRequestAction,
  withdrawNameChangeAction,
} from '../actions';

export const metadata = { title: 'Organisation' };

const documentActions = {
  chooseProof: chooseProofAction,
  addDocument: addDocumentAction,
  removeDocument: removeDocumentAction,
};

const peopleActions = {
  invite: inviteAction,
  revoke: revokeInvitationAction,
  remove: removeRepresentativeAction,
  leave: leaveAction,
};

export default async function OrganisationPage(props: IdProps): Promise<ReactNode> {
  const { actor, view } = await load(props, viewOrganisation);
  const { id: organisationId, legalName, website } = view.organisation;
  const { paperwork } = await getProfile();
  const own = may(actor, 'organisation.act', organisationId);
  const { separation } = await getFederation();
  const nameChange = view.nameChange && (
    <NameChangeCard
      change={view.nameChange}
      proofs={paperwork.proofs}
      withdraw={own ? withdrawNameChangeAction : undefined}
      decide={may(actor, 'name-change.decide') ? decideNameChangeAction : undefined}
      whyNotAllowed={whyNotAllowedToDecide(separation, actor, view.nameChange)}
    />
  );
  const nameWaits = view.nameChange?.outcome === 'waiting';
  const register = (
    <ActionButton action={startRequestAction} values={{ organisationId }} variant="primary">
      <Plus aria-hidden /> Register an entity
    </ActionButton>
  );

  return (
    <>
      <PageHeader title={legalName} actions={own && register}>
        {website}
      </PageHeader>
      <div className="grid items-start gap-6 lg:grid-cols-[2fr_1fr]">
        <div className="min-w-0 space-y-6">
          {nameWaits && nameChange}
          <JoinRequests
            requests={view.joinRequests}
            actorId={actor.id}
            decide={may(actor, 'join.decide', organisationId) ? decideJoinAction : undefined}
          />
          {own && !documentsComplete({ view, paperwork }) && (
            <Callout tone="info" title="Next: your documents">
              Complete{' '}
              <a href="#documents" className="link">
                the documents below
              </a>{' '}
              before you submit an entity. You can start on its metadata without them.
            </Callout>
          )}
          {view.requests.length > 0 && (
            <Card title="Requests" flush>
              <RequestList requests={view.requests} own={own} />
            </Card>
          )}
          <Card title="Entities" flush>
            {view.entities.length > 0 ? (
              <EntityTable entities={view.entities} />
            ) : (
              <EmptyState icon={Server} title="No entity is registered yet">
                {own &&
                  'An entity is one identity provider or service. Choose "Register an entity" to start with its metadata file.'}
              </EmptyState>
            )}
          </Card>
          <DocumentsCard view={view} paperwork={paperwork} actions={own ? documentActions : undefined} />
          {!nameWaits && nameChange}
        </div>
        <div className="min-w-0 space-y-6">
          {own && (
            <Card title="Details">
              <Form action={changeOrganisationAction} values={{ organisationId }} done="Saved.">
                <DetailsFields
                  legalName={legalName}
                  website={website}
                  nameChangePath={view.nameNeedsReview ? `/organisations/${organisationId}/name` : undefined}
                />
                <SubmitButton variant="secondary">Save details</SubmitButton>
              </Form>
            </Card>
          )}
          <Representatives
            view={view}
            actorId={actor.id}
            now={new Date()}
            actions={may(actor, 'representatives.manage', organisationId) ? peopleActions : undefined}
          />
          <DomainsSummary view={view} own={own} />
          {own && (
            <p className="px-1 text-sm text-muted">
              Do you also act for someone else? <Link href="/organisations/new">Add another organisation</Link>.
            </p>
          )}
        </div>
      </div>
    </>
  );
}
