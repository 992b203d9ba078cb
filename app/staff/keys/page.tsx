import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { TextField } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import { PageHeader } from '@/components/ui/page-header';
import { Time } from '@/components/ui/time';
import { listBlockedKeys } from '@/lib/registry/keys/block-list';
import { signedIn } from '@/lib/web/page';
import { blockKeyAction, unblockKeyAction } from './actions';

export const metadata = { title: 'Blocked keys' };

export default async function KeysPage(): Promise<ReactNode> {
  const keys = await listBlockedKeys(await signedIn('key.block'));
  return (
    <div className="mx-auto max-w-3xl space-y-6">
      <PageHeader title="Blocked keys" back={{ href: '/staff/entities', label: 'Entities' }}>
        A blocked key is an error in every request. Blocking does not take a published entity out of the feeds.
      </PageHeader>
      <Card flush>
        {keys.length === 0 && <EmptyState icon={KeyRound} title="No key is blocked" />}
        <ul className="divide-y text-sm">
          {keys.map(({ fingerprint, reason, createdAt }) => (
            <li key={fingerprint} className="flex items-start justify-between gap-4 px-5 py-3">
              <div className="min-w-0">
                <p className="identifier">{fingerprint}</p>
                <p className="text-muted">
                  {reason} · <Time value={createdAt} />
                </p>
              </div>
              <Form action={unblockKeyAction} values={{ fingerprint }}>
                <SubmitButton small variant="secondary">
                  Unblock
                </SubmitButton>
              </Form>
            </li>
          ))}
        </ul>
      </Card>
      <Card title="Block a key">
        <Form action={blockKeyAction} resets>
          <TextField
            name="fingerprint"
            label="Public key fingerprint"
            help="As on the certificate's card: that of the key, not that of the certificate."
          />
          <TextField name="reason" label="Reason" />
          <SubmitButton>Block the key</SubmitButton>
        </Form>
      </Card>
    </div>
  );
}
