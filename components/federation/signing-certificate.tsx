import { X509Certificate } from 'node:crypto';
import type { ReactNode } from 'react';
import { AutoRefresh } from '@/components/ui/auto-refresh';
import { Badge } from '@/components/ui/badge';
import { buttonClass } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { Fact, Facts } from '@/components/ui/facts';
import { Time } from '@/components/ui/time';
import type { TrustedCertificate } from '@/lib/publishing/keys/certificates';
import { savedName } from '@/lib/publishing/keys/member-configuration';

const states = {
  current: { title: 'Signing certificate', tone: 'good', label: 'In use' },
  next: { title: 'Next certificate', tone: 'info', label: 'Announced' },
  previous: { title: 'Previous certificate', tone: 'neutral', label: 'Replaced' },
} as const;

function CertificateCard({ state, pem, file, since, baseUrl }: TrustedCertificate & { baseUrl: string }): ReactNode {
  const { fingerprint256, validTo, publicKey } = new X509Certificate(pem);
  const { title, tone, label } = states[state];
  const name = savedName(baseUrl, fingerprint256);
  return (
    <Card
      title={title}
      description={
        state === 'previous'
          ? 'Members should keep it until it leaves this page, and then remove it.'
          : 'Members should confirm its fingerprint by another channel before they trust it.'
      }
      aside={
        <a href={`/metadata/${file}`} download={name} className={buttonClass({ small: true })}>
          Download<span className="sr-only"> the {state} certificate</span>
        </a>
      }
    >
      <Facts>
        <Fact label="State">
          <Badge tone={tone}>{label}</Badge> {since && <Time value={since} />}
        </Fact>
        <Fact label="SHA-256 fingerprint">
          <span className="identifier">{fingerprint256}</span>
        </Fact>
        <Fact label="Key">RSA, {publicKey.asymmetricKeyDetails?.modulusLength} bits</Fact>
        <Fact label="Valid until">
          <Time value={validTo} />
        </Fact>
        <Fact label="Save it as">
          <span className="identifier">{name}</span>
        </Fact>
      </Facts>
    </Card>
  );
}

interface SigningCertificatesProps {
  trusted: TrustedCertificate[];
  baseUrl: string;
}

export function SigningCertificates({ trusted, baseUrl }: SigningCertificatesProps): ReactNode {
  if (trusted.length === 0) {
    return (
      <Callout tone="info" title="The signing key is being made">
        This takes a few seconds, once the worker runs.
        <AutoRefresh />
      </Callout>
    );
  }
  return trusted.map((one) => <CertificateCard key={one.state} {...one} baseUrl={baseUrl} />);
}
