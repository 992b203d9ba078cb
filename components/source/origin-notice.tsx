import type { ReactNode } from 'react';
import { Callout } from '@/components/ui/callout';
import { Time } from '@/components/ui/time';
import type { OriginView } from '@/lib/registry/sources/view-sources';
import { Fingerprints } from './source-fields';

function signatureOf({ pinned, fingerprint, signatureFault }: OriginView): string {
  if (pinned) return 'It was signed with the certificate that the registrant pinned:';
  if (fingerprint) return 'It was signed with a certificate that is not pinned, so anyone could have made it:';
  if (signatureFault) return `Its signature cannot be relied on. ${signatureFault}`;
  return 'It was not signed, so nothing shows who wrote it. Check its keys and endpoints.';
}

export function OriginNotice({ origin, children }: { origin: OriginView; children?: ReactNode }): ReactNode {
  const { url, fetchedAt, pinned, fingerprint, edited } = origin;
  return (
    <Callout
      tone={!pinned ? 'warn' : edited ? 'info' : 'good'}
      title={pinned ? 'Verified when it was loaded' : 'Unverified metadata'}
    >
      <p className="wrap-anywhere">
        It was loaded from <span className="identifier">{url}</span> on <Time value={fetchedAt} />.{' '}
        {signatureOf(origin)}
      </p>
      {fingerprint && <Fingerprints values={[fingerprint]} />}
      {edited && (
        <p className="font-medium">
          What was submitted differs from what was loaded. No signature covers the differences.
        </p>
      )}
      {children}
    </Callout>
  );
}
