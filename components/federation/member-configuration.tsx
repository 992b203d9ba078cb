import { X509Certificate } from 'node:crypto';
import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { CopyBlock } from '@/components/ui/copy-block';
import { Tabs } from '@/components/ui/tabs';
import { bundleFile, type TrustedCertificate } from '@/lib/publishing/keys/certificates';
import { memberConfiguration } from '@/lib/publishing/keys/member-configuration';

interface MemberConfigurationProps {
  trusted: TrustedCertificate[];
  baseUrl: string;
  combined: boolean;
}

export function MemberConfiguration({ trusted, baseUrl, combined }: MemberConfigurationProps): ReactNode {
  const fingerprints = trusted.map(({ pem }) => new X509Certificate(pem).fingerprint256);
  const tabs = Object.values(memberConfiguration({ baseUrl, fingerprints, combined })).map(({ title, steps }) => ({
    label: title,
    content: (
      <ol className="list-decimal space-y-4 p-5 pl-10 text-sm">
        {steps.map(({ advice, paste }) => (
          <li key={advice} className="space-y-2">
            <p className="wrap-anywhere">{advice}</p>
            {paste && <CopyBlock {...paste} />}
          </li>
        ))}
      </ol>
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
