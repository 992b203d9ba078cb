import type { ReactNode } from 'react';
import { answerInvitationAction } from '@/app/organisations/actions';
import { Form, SubmitButton } from '@/components/ui/form';
import { ButtonLink } from '@/components/ui/link';
import { NarrowPage } from '@/components/ui/narrow-page';
import { Time } from '@/components/ui/time';
import { viewInvitation } from '@/lib/registry/organisations/people/view-invitation';
import { type IdProps, load } from '@/lib/web/page';

export const metadata = { title: 'Invitation' };

const endings = {
  accepted: 'You have accepted this invitation',
  rejected: 'You have declined this invitation',
  withdrawn: 'This invitation was revoked or replaced',
  expired: 'This invitation has expired',
};

export default async function InvitationPage(props: IdProps): Promise<ReactNode> {
  const { actor, view } = await load(props, viewInvitation);
  if (!view) {
    return (
      <NarrowPage
        title="This invitation is for another address"
        lead={`You are signed in as ${actor.email}. Sign out, open the link again, and sign in with the address that it was sent to.`}
      >
        <ButtonLink href="/account">Go to your account</ButtonLink>
      </NarrowPage>
    );
  }
  if (view.state !== 'waiting') {
    return (
      <NarrowPage
        title={endings[view.state]}
        lead={view.state !== 'accepted' && `If you need a new one, ask ${view.inviter}.`}
      >
        <ButtonLink href="/organisations">Go to your organisations</ButtonLink>
      </NarrowPage>
    );
  }
  return (
    <NarrowPage
      title={`Represent ${view.legalName}?`}
      lead={`${view.inviter} invites you. As a representative you register and change the organisation's entities, and get email about them.`}
    >
      <p className="text-sm text-muted">
        You can answer until <Time value={view.expires} />.
      </p>
      <Form action={answerInvitationAction} values={{ invitationId: view.id }} className="flex flex-wrap gap-2">
        <SubmitButton name="answer" value="accept">
          Accept
        </SubmitButton>
        <SubmitButton name="answer" value="decline" variant="secondary">
          Decline
        </SubmitButton>
      </Form>
    </NarrowPage>
  );
}
