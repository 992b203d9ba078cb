import type { ReactNode } from 'react';
import { CertificateCard } from '@/components/certificate/certificate-card';
import { FindingList } from '@/components/findings/finding-list';
import { ServiceFields } from '@/components/saml/service-fields';
import { buttonClass } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { Form, SubmitButton } from '@/components/ui/form';
import { PageHeader } from '@/components/ui/page-header';
import { blocks } from '@/lib/compliance/model/report';
import { keyId } from '@/lib/metadata/entity/summary';
import { overlapDays } from '@/lib/registry/service-provider/renew-keys';
import { viewService } from '@/lib/registry/service-provider/view-service';
import { signedIn } from '@/lib/web/page';
import { changeServiceAction } from '../actions';

export const metadata = { title: 'The portal as a service' };

export default async function ServicePage(): Promise<ReactNode> {
  const now = new Date();
  const { details, languages, report } = await viewService(await signedIn('federation.manage'), now);
  return (
    <div className="mx-auto max-w-3xl space-y-6">
      <PageHeader title="The portal as a service">
        Identity providers need this metadata for test sign-ins, and to sign people in here. Register it like any other
        service, so that it reaches them in the feeds.
      </PageHeader>
      {report.findings.some(blocks) ? (
        <Callout tone="warn">The metadata does not meet the profile yet. Fill in the details below.</Callout>
      ) : (
        <Callout tone="good">The metadata meets the profile.</Callout>
      )}
      <Card
        title="Findings"
        flush
        aside={
          <a href="/saml/metadata" download="portal.xml" className={buttonClass({ small: true })}>
            Download the metadata
          </a>
        }
      >
        <FindingList findings={report.findings} />
      </Card>
      <Card title="Details">
        <Form action={changeServiceAction} done="Saved." className="space-y-6">
          <ServiceFields details={details} languages={languages} />
          <SubmitButton>Save details</SubmitButton>
        </Form>
      </Card>
      <Card
        title="Certificates"
        description={`The portal renews these itself, emails the admins, and lists both for ${overlapDays} days.`}
      >
        <div className="space-y-4">
          {report.entity?.keys.map((key) => (
            <CertificateCard key={keyId(key)} keySummary={key} now={now} />
          ))}
        </div>
      </Card>
    </div>
  );
}
