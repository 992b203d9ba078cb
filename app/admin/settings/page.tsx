import type { ReactNode } from 'react';
import { PublicationFailure } from '@/components/federation/publication-failure';
import { SettingsFields } from '@/components/federation/settings-fields';
import { SigningCertificate } from '@/components/federation/signing-certificate';
import { Card } from '@/components/ui/card';
import { Form, SubmitButton } from '@/components/ui/form';
import { PageHeader } from '@/components/ui/page-header';
import { getFederation } from '@/lib/registry/federation/get-federation';
import { signedIn } from '@/lib/web/page';
import { changeSettingsAction } from '../actions';

export const metadata = { title: 'Settings' };

export default async function SettingsPage(): Promise<ReactNode> {
  await signedIn('federation.manage');
  const federation = await getFederation();
  return (
    <div className="mx-auto max-w-3xl space-y-6">
      <PageHeader title="Settings">A change that shows in the feeds is signed and published at once.</PageHeader>
      <PublicationFailure cause={federation.publicationFailure} />
      <Card title="Federation">
        <Form action={changeSettingsAction} done="Saved.">
          <SettingsFields settings={federation} />
          <SubmitButton>Save settings</SubmitButton>
        </Form>
      </Card>
      <SigningCertificate pem={federation.signingCertificate} />
    </div>
  );
}
