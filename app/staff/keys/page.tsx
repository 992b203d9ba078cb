import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { blockKeyAction, unblockKeyAction } from '@/app/entities/actions';
import { nameOf } from '@/components/entity/entity-name';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { TextField } from '@/components/ui/field';
import { ActionButton, Form, SubmitButton } from '@/components/ui/form';
import { Link } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { Time } from '@/components/ui/time';
import { listBlockedKeys } from '@/lib/registry/entities/suspension/block-list';
import { signedIn } from '@/lib/web/page';

export const metadata = { title: 'Blocked keys' };

export default async function KeysPage(): Promise<ReactNode> {
  const keys = await listBlockedKeys(await signedIn('key.block'));
  return (
    <div className="mx-auto max-w-3xl space-y-6">
      <PageHeader title="Blocked keys" back={{ href: '/staff/entities', label: 'Entities' }}>
        A blocked key is an error in every request. Its owners are told, and their entities stay in the feeds until you
        suspend them.
      </PageHeader>
      <Card flush>
        {keys.length === 0 && <EmptyState icon={KeyRound} title="No key is blocked" />}
        <ul className="divide-y text-sm">
          {keys.map(({ fingerprint, reason, createdAt, users }) => (
            <li key={fingerprint} className="flex items-start justify-between gap-4 px-5 py-3">
              <div className="min-w-0">
                <p className="identifier">{fingerprint}</p>
                <p className="text-muted">
                  {reason} · <Time value={createdAt} />
                </p>
                {users.length === 0 && <p className="mt-1">No entity uses it.</p>}
                {users.map((entity) => (
                  <p key={entity.key} className="mt-1.5">
                    <Link href={`/entities/${entity.key}`} className="link wrap-anywhere">
                      {nameOf(entity)}, {entity.organisation.legalName}
                    </Link>{' '}
                    {entity.suspendedAt ? (
                      <Badge tone="good">Suspended</Badge>
                    ) : entity.releasedDigest ? (
                      <Badge tone="bad">Still in the feeds</Badge>
                    ) : (
                      <Badge>Under review</Badge>
                    )}
                  </p>
                ))}
              </div>
              <ActionButton label="Unblock" action={unblockKeyAction} values={{ fingerprint }} small />
            </li>
          ))}
        </ul>
      </Card>
      <Card title="Block a key">
        <Form action={blockKeyAction} resets>
          <TextField
            name="fingerprint"
            label="Public key fingerprint"
            help="As on the certificate's card. That of a certificate will do only if it was ever submitted here."
          />
          <TextField name="reason" label="Reason" />
          <SubmitButton>Block the key</SubmitButton>
        </Form>
      </Card>
    </div>
  );
}
