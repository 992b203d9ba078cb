import type { ReactNode } from 'react';
import { LinkedIdentities } from '@/components/saml/linked-identities';
import { Fact, Facts } from '@/components/ui/facts';
import { Form, SubmitButton } from '@/components/ui/form';
import { NarrowPage } from '@/components/ui/narrow-page';
import { Time } from '@/components/ui/time';
import { listSessions } from '@/lib/auth/sessions';
import { listIdentities } from '@/lib/registry/federated/list-identities';
import { signedIn } from '@/lib/web/page';
import { signOutAction, unlinkAction } from './actions';

export const metadata = { title: 'Your account' };

export default async function AccountPage(): Promise<ReactNode> {
  const actor = await signedIn();
  const sessions = await listSessions(actor);
  return (
    <NarrowPage title="Your account">
      <Facts>
        <Fact label="Email address">{actor.email}</Fact>
        {actor.roles.length > 0 && <Fact label="Staff roles">{actor.roles.join(', ')}</Fact>}
        <Fact label="Open sessions">
          {sessions.map(({ createdAt, expires }, index) => (
            <p key={index}>
              From <Time value={createdAt} /> until <Time value={expires} dateOnly />
            </p>
          ))}
        </Fact>
      </Facts>
      <Form action={signOutAction} className="flex flex-wrap gap-2">
        <SubmitButton>Sign out</SubmitButton>
        <SubmitButton variant="secondary" name="everywhere" value="yes">
          Sign out everywhere
        </SubmitButton>
      </Form>
      <LinkedIdentities identities={await listIdentities(actor)} unlink={unlinkAction} />
    </NarrowPage>
  );
}
