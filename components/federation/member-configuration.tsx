import { X509Certificate } from 'node:crypto';
import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { CopyBlock } from '@/components/ui/copy-block';
import { Tabs } from '@/components/ui/tabs';
import { bundleFile, type TrustedCertificate } from '@/lib/publishing/keys/certificates';
import { memberConfiguration } from '@/lib/publishing/keys/member-configuration';

export function MemberConfiguration({
  trusted,
  baseUrl,
}: {
  trusted: TrustedCertificate[];
  baseUrl: string;
}): ReactNode {
  const fingerprints = trusted.map(({ pem }) => new X509Certificate(pem).fingerprint256);
  const tabs = Object.values(memberConfiguration({ baseUrl, fingerprints })).map(({ title, advice, text }) => ({
    label: title,
    content: (
      <div className="space-y-3 p-5">
        <p className="text-sm wrap-anywhere">{advice}</p>
        <CopyBlock label="the configuration" text={text} />
      </div>
    ),
  }));
  return (
    <Card
      flush
      id="configuration"
      title="Configure your software"
      description={
        <>
          {trusted.length > 1 && 'Each of these trusts both certificates. '}Other software may take{' '}
          <a href={`/metadata/${bundleFile}`} download className="link">
            every certificate in one file
          </a>
          .
        </>
      }
    >
      <Tabs label="Software" tabs={tabs} />
    </Card>
  );
}
