import { Globe } from 'lucide-react';
import type { ReactNode } from 'react';
import { DomainCard } from '@/components/organisation/domain-card';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { TextField } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import { PageHeader } from '@/components/ui/page-header';
import { may } from '@/lib/auth/permissions';
import { config } from '@/lib/config';
import { viewOrganisation } from '@/lib/registry/overviews/view-organisation';
import { type IdProps, load } from '@/lib/web/page';
import { addDomainAction, proveDomainAction, removeDomainAction } from '../../actions';

export const metadata = { title: 'Domains' };

export default async function DomainsPage(props: IdProps): Promise<ReactNode> {
  const { actor, view } = await load(props, viewOrganisation);
  const { id: organisationId, legalName } = view.organisation;
  const own = may(actor, 'organisation.act', organisationId);
  return (
    <div className="mx-auto max-w-4xl">
      <PageHeader title="Domains" back={{ href: `/organisations/${organisationId}`, label: legalName }}>
        Prove control of the domains in scopes and entityIDs. A proof covers all sub-domains.
      </PageHeader>
      <div className="space-y-6">
        {!config().probes.on && (
          <Callout tone="info" title="Domains cannot be checked here">
            This portal is set to contact no other host.
          </Callout>
        )}
        {view.domains.length === 0 && (
          <Card flush>
            <EmptyState icon={Globe} title="No domain yet">
              {own && 'Add one below to get its token.'}
            </EmptyState>
          </Card>
        )}
        {view.domains.map((domain) => (
          <DomainCard
            key={domain.id}
            domain={domain}
            actions={own ? { prove: proveDomainAction, remove: removeDomainAction } : undefined}
          />
        ))}
        {own && (
          <Card title="Add a domain">
            <Form action={addDomainAction} values={{ organisationId }} resets>
              <TextField
                name="name"
                label="Domain name"
                help="The highest one that you control, such as example.org."
                autoCapitalize="none"
                spellCheck={false}
              />
              <SubmitButton variant="secondary">Add the domain</SubmitButton>
            </Form>
          </Card>
        )}
      </div>
    </div>
  );
}
