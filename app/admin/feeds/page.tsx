import type { ReactNode } from 'react';
import { roleLabels, roleOptions } from '@/components/entity/role-badges';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Select, TextField } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import { PageHeader } from '@/components/ui/page-header';
import { listAddedFeeds } from '@/lib/publishing/feeds/custom-feeds';
import { signedIn } from '@/lib/web/page';
import { addFeedAction, removeFeedAction } from '../actions';

export const metadata = { title: 'Your own feeds' };

export default async function CustomFeedsPage(): Promise<ReactNode> {
  const feeds = await listAddedFeeds(await signedIn('federation.manage'));
  return (
    <div className="mx-auto max-w-3xl space-y-6">
      <PageHeader title="Your own feeds" back={{ href: '/feeds', label: 'All feeds' }}>
        Each is signed with the standard ones, and served once it holds an entity.
      </PageHeader>
      {feeds.length > 0 && (
        <Card flush>
          <ul className="divide-y text-sm">
            {feeds.map(({ name, description, role, category, assurance }) => (
              <li key={name} className="flex items-start justify-between gap-4 px-5 py-3">
                <div className="min-w-0 wrap-anywhere">
                  <p className="identifier font-semibold">{name}</p>
                  <p>{description}</p>
                  <p className="text-muted">
                    {[role && roleLabels[role], category, assurance].filter(Boolean).join(' · ')}
                  </p>
                </div>
                <ConfirmDialog
                  label="Remove"
                  small
                  question={`Remove ${name}?`}
                  action={removeFeedAction}
                  values={{ name }}
                >
                  <p>Members that load this feed lose all of its entities at their next refresh.</p>
                </ConfirmDialog>
              </li>
            ))}
          </ul>
        </Card>
      )}
      <Card title="Add a feed" description="It holds the entities that have all of what you give here.">
        <Form action={addFeedAction} resets>
          <TextField name="name" label="File name" help="Such as research-sps.xml." />
          <TextField name="description" label="Description" help="It stands on the public list of feeds." />
          <Select name="role" label="Role" options={roleOptions} />
          <TextField
            name="category"
            label="Entity category (optional)"
            help="Its URI. Entities that support it count too."
          />
          <TextField
            name="assurance"
            label="Assurance certification (optional)"
            help="Its URI, such as https://refeds.org/sirtfi."
          />
          <SubmitButton>Add the feed</SubmitButton>
        </Form>
      </Card>
    </div>
  );
}
