import type { ReactNode } from 'react';
import { SessionsCard } from '@/components/account/sessions-card';
import { TokensCard } from '@/components/account/tokens-card';
import { LinkedIdentities } from '@/components/saml/linked-identities';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { TextField } from '@/components/ui/field';
import { ButtonLink } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { listSessions } from '@/lib/auth/sessions';
import { listTokens } from '@/lib/registry/accounts/list-tokens';
import { listIdentities } from '@/lib/registry/saml-sign-in/list-identities';
import { currentSession } from '@/lib/web/current-actor';
import { signedIn } from '@/lib/web/page';
import {
  createTokenAction,
  endSessionAction,
  eraseAccountAction,
  removeSecondFactorAction,
  revokeTokenAction,
  signOutAction,
  unlinkAction,
} from './actions';

export const metadata = { title: 'Your account' };

export default async function AccountPage(): Promise<ReactNode> {
  const actor = await signedIn();
  return (
    <div className="mx-auto max-w-3xl space-y-6">
      <PageHeader title="Your account">{[actor.email, ...actor.roles].join(' · ')}</PageHeader>
      <SessionsCard
        sessions={await listSessions(actor)}
        current={(await currentSession())?.tokenHash}
        end={endSessionAction}
        signOut={signOutAction}
      />
      <Card
        title="Second factor"
        description={
          actor.hasSecondFactor
            ? 'Each sign-in asks for a code from your authenticator app. For a new phone or new recovery codes, remove it and set it up again.'
            : 'You have none. With one, whoever gets into your email still cannot act in your name.'
        }
      >
        {actor.hasSecondFactor ? (
          <ConfirmDialog
            label="Remove it"
            question="Remove your second factor?"
            action={removeSecondFactorAction}
            values={{}}
          >
            <TextField
              name="code"
              label="Code"
              help="From your app, or a recovery code."
              autoComplete="one-time-code"
            />
          </ConfirmDialog>
        ) : (
          <ButtonLink href="/sign-in/second-factor?next=/account">Set up a second factor</ButtonLink>
        )}
      </Card>
      <LinkedIdentities identities={await listIdentities(actor)} unlink={unlinkAction} />
      <TokensCard
        actor={actor}
        tokens={await listTokens(actor)}
        create={createTokenAction}
        revoke={revokeTokenAction}
      />
      <Card title="Erasure" description="What you did stays in the history, without your address.">
        <ConfirmDialog
          label="Erase my account"
          question="Erase your account for good?"
          action={eraseAccountAction}
          values={{}}
        >
          <p className="text-sm">
            Your address, roles, memberships and tokens go. Comments, documents and published metadata stay as they are.
          </p>
        </ConfirmDialog>
      </Card>
    </div>
  );
}
