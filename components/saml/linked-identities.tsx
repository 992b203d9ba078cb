import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { ButtonLink } from '@/components/ui/link';
import { Time } from '@/components/ui/time';
import type { IdentityView } from '@/lib/registry/saml-sign-in/list-identities';
import type { Action } from '@/lib/web/action-result';

export function LinkedIdentities({ identities, unlink }: { identities: IdentityView[]; unlink: Action }): ReactNode {
  return (
    <Card title="Signing in with your organisation">
      <div className="space-y-3 text-sm">
        {identities.length === 0 && (
          <p className="text-muted">
            Link your organisation’s identity provider, and you need not wait for an email to sign in.
          </p>
        )}
        {identities.map(({ id, idpName, kind, createdAt, lastUsedAt, usable }) => (
          <div key={id} className="flex items-start justify-between gap-3 rounded-lg border p-3">
            <div className="min-w-0 wrap-anywhere">
              <p className="font-medium">{idpName}</p>
              <p className="text-muted">
                Linked by {kind} on <Time value={createdAt} dateOnly />
              </p>
              {lastUsedAt && (
                <p className="text-muted">
                  Last used <Time value={lastUsedAt} />
                </p>
              )}
              {!usable && <p>It is not published now, so it signs nobody in.</p>}
            </div>
            <ConfirmDialog
              small
              label="Unlink"
              question={`Unlink ${idpName}?`}
              action={unlink}
              values={{ identityId: id }}
            >
              <p>This identity will no longer sign you in. Sessions that are open stay open.</p>
            </ConfirmDialog>
          </div>
        ))}
        <ButtonLink href="/account/link">Link an identity provider</ButtonLink>
      </div>
    </Card>
  );
}
