import type { ReactNode } from 'react';
import { DetailsFields } from '@/components/organisation/details-fields';
import { Form, SubmitButton } from '@/components/ui/form';
import { NarrowPage } from '@/components/ui/narrow-page';
import { signedIn } from '@/lib/web/page';
import { createOrganisationAction } from '../actions';

export const metadata = { title: 'Your organisation' };

export default async function NewOrganisationPage(): Promise<ReactNode> {
  await signedIn();
  return (
    <NarrowPage
      title="Which organisation do you act for?"
      lead="Identity providers and services are registered in an organisation's name. You will be its representative."
    >
      <Form action={createOrganisationAction}>
        <DetailsFields />
        <p className="text-sm text-muted">
          If it is already registered, this asks to join it, and its representatives see your email address.
        </p>
        <SubmitButton>Add the organisation</SubmitButton>
      </Form>
    </NarrowPage>
  );
}
