import type { ReactNode } from 'react';
import { CertificatesField, ProbesOff } from '@/components/source/source-fields';
import { AutoRefresh } from '@/components/ui/auto-refresh';
import { Card } from '@/components/ui/card';
import { Choice, ChoiceGroup, TextField } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import { PageHeader } from '@/components/ui/page-header';
import { config } from '@/lib/config';
import { listUpstreams } from '@/lib/publishing/upstream/list-upstreams';
import { signedIn } from '@/lib/web/page';
import { addUpstreamAction } from '../actions';
import { UpstreamCard } from './upstream-card';

export const metadata = { title: 'Upstream feeds' };

export default async function UpstreamsPage(): Promise<ReactNode> {
  const upstreams = await listUpstreams(await signedIn('federation.manage'));
  return (
    <div className="mx-auto max-w-3xl space-y-6">
      <PageHeader title="Upstream feeds" back={{ href: '/feeds', label: 'All feeds' }}>
        Their entities are checked one by one, and published with ours in combined.xml and through the Metadata Query
        Protocol.
      </PageHeader>
      {!config().probes.on && <ProbesOff />}
      {upstreams.some(({ checkedAt }) => !checkedAt) && <AutoRefresh />}
      {upstreams.map((upstream) => (
        <UpstreamCard key={upstream.id} upstream={upstream} />
      ))}
      <Card
        title="Add an upstream feed"
        description="It must be signed and have a validUntil. Trust comes from the signature alone."
      >
        <Form action={addUpstreamAction} resets>
          <TextField name="name" label="Name" help="Such as eduGAIN." />
          <TextField name="url" label="Address" type="url" />
          <CertificatesField
            name="anchors"
            label="Trust anchors"
            help="One certificate or more, in PEM form. Compare their fingerprints with the publisher by another route."
          />
          <ChoiceGroup name="trust" label="These certificates are">
            <Choice
              type="radio"
              name="trust"
              value="certificates"
              defaultChecked
              label="Those that sign the feed"
              help="Any one of them suffices. This is the usual way."
            />
            <Choice
              type="radio"
              name="trust"
              value="authorities"
              label="CA certificates"
              help="The signer must chain to one, and have the feed's Name as a subjectAltName URI."
            />
          </ChoiceGroup>
          <SubmitButton>Add the feed</SubmitButton>
        </Form>
      </Card>
    </div>
  );
}
