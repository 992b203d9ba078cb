import { X509Certificate } from 'node:crypto';
import type { ReactNode } from 'react';
import { AutoRefresh } from '@/components/ui/auto-refresh';
import { buttonClass } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { Fact, Facts } from '@/components/ui/facts';
import { Time } from '@/components/ui/time';

export function SigningCertificate({ pem }: { pem: string | null }): ReactNode {
  if (!pem) {
    return (
      <Callout tone="info" title="The signing key is being made">
        This takes a few seconds, once the worker runs.
        <AutoRefresh />
      </Callout>
    );
  }
  const { fingerprint256, validTo, publicKey } = new X509Certificate(pem);
  return (
    <Card
      title="Signing certificate"
      description="Members should confirm its fingerprint by another channel before they trust it."
      aside={
        <a href="/metadata/signing.crt" download className={buttonClass({ small: true })}>
          Download
        </a>
      }
    >
      <Facts>
        <Fact label="SHA-256 fingerprint">
          <span className="identifier">{fingerprint256}</span>
        </Fact>
        <Fact label="Key">RSA, {publicKey.asymmetricKeyDetails?.modulusLength} bits</Fact>
        <Fact label="Valid until">
          <Time value={validTo} />
        </Fact>
      </Facts>
    </Card>
  );
}
