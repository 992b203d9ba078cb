import { Plus, Server } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { addDocumentAction, removeDocumentAction } from '@/app/documents/actions';
import { DetailsFields } from '@/components/organisation/details-fields';
import { Papers, papersComplete } from '@/components/organisation/papers';
import { RequestList } from '@/components/request/request-list';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Form, SubmitButton } from '@/components/ui/form';
import { PageHeader } from '@/components/ui/page-header';
import { may } from '@/lib/auth/permissions';
import { getProfile } from '@/lib/registry/federation/get-federation';
import { viewOrganisation } from '@/lib/registry/organisations/view-organisation';
import { type IdProps, load } from '@/lib/web/page';
import { changeOrganisationAction, chooseProofAction, startRequestAction } from '../actions';

export const metadata = { title: 'Organisation' };

const paperActions = {
  chooseProof: chooseProofAction,
  addDocument: addDocumentAction,
  removeDocument: removeDocumentAction,
};

export default async function OrganisationPage(props: IdProps): Promise<ReactNode> {
  const { actor, view } = await load(props, viewOrganisation);
  const { id: organisationId, legalName, website } = view.organisation;
  const { paperwork } = await getProfile();
  const own = may(actor, 'organisation.act', organisationId);
  const register = (
    <Form action={startRequestAction} values={{ organisationId }}>
      <SubmitButton>
        <Plus aria-hidden /> Register an entity
      </SubmitButton>
    </Form>
  );

  return (
    <>
      <PageHeader title={legalName} actions={own && register}>
        {website}
      </PageHeader>
      <div className="grid items-start gap-6 lg:grid-cols-[2fr_1fr]">
        <div className="min-w-0 space-y-6">
          {own && !papersComplete({ view, paperwork }) && (
            <Callout tone="info" title="Next: your papers">
              Complete{' '}
              <a href="#papers" className="link">
                the papers below
              </a>{' '}
              before you submit an entity. You can start on its metadata without them.
            </Callout>
          )}
          <Card title="Entities" flush>
            {view.requests.length > 0 ? (
              <RequestList requests={view.requests} own={own} />
            ) : (
              <EmptyState icon={Server} title="No entity yet">
                {own &&
                  'An entity is one identity provider or service. Choose "Register an entity" to start with its metadata file.'}
              </EmptyState>
            )}
          </Card>
          <Papers view={view} paperwork={paperwork} actions={own ? paperActions : undefined} />
        </div>
        <div className="min-w-0 space-y-6">
          {own && (
            <Card title="Details">
              <Form action={changeOrganisationAction} values={{ organisationId }} done="Saved.">
                <DetailsFields legalName={legalName} website={website} />
                <SubmitButton variant="secondary">Save details</SubmitButton>
              </Form>
            </Card>
          )}
          <Card title="Representatives">
            <ul className="space-y-1 text-sm">
              {view.representatives.map((email) => (
                <li key={email}>{email}</li>
              ))}
            </ul>
          </Card>
          {own && (
            <p className="px-1 text-sm text-muted">
              Do you also act for someone else?{' '}
              <Link href="/organisations/new" className="link">
                Add another organisation
              </Link>
              .
            </p>
          )}
        </div>
      </div>
    </>
  );
}
