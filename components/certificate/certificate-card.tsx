import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Fact, Facts } from '@/components/ui/facts';
import { Time } from '@/components/ui/time';
import { type CertificateSummary, colons, type KeySummary } from '@/lib/metadata/entity/summary';

function Fingerprint({ hex }: { hex: string }): ReactNode {
  return <span className="identifier">{colons(hex)}</span>;
}

interface ValidityProps {
  certificate: CertificateSummary;
  now: Date;
}

function Validity({ certificate: { notBefore, notAfter }, now }: ValidityProps): ReactNode {
  const [start, end] = [Date.parse(notBefore), Date.parse(notAfter)];
  const used = (now.getTime() - start) / Math.max(end - start, 1);
  return (
    <div>
      <svg aria-hidden className="h-1.5 w-full rounded-full bg-line">
        <rect
          width={`${Math.round(Math.min(Math.max(used, 0.01), 1) * 100)}%`}
          height="100%"
          className={used > 1 ? 'fill-bad' : 'fill-good'}
        />
      </svg>
      <p className="mt-1.5 flex items-center justify-between gap-2 text-xs text-muted">
        <Time value={notBefore} dateOnly />
        {used > 1 ? (
          <Badge tone="bad">Expired</Badge>
        ) : used < 0 ? (
          <Badge tone="warn">Not valid yet</Badge>
        ) : (
          <Badge tone="good">Valid</Badge>
        )}
        <Time value={notAfter} dateOnly />
      </p>
    </div>
  );
}

export function CertificateCard({
  keySummary: { uses, family, bits, keyFingerprint, certificate },
  now,
}: {
  keySummary: KeySummary;
  now: Date;
}): ReactNode {
  return (
    <div className="space-y-3 rounded-lg border p-4 text-sm">
      <div>
        <p className="font-medium wrap-anywhere">{certificate?.subject ?? 'A key without a certificate'}</p>
        <p className="text-muted">
          {family === 'other' ? 'Another kind of key' : `${family.toUpperCase()}, ${bits} bits`} · for{' '}
          {uses.join(' and ')}
          {certificate && ` · ${certificate.selfSigned ? 'self-signed' : `issued by ${certificate.issuer}`}`}
        </p>
      </div>
      {certificate && <Validity certificate={certificate} now={now} />}
      <Facts>
        {certificate && (
          <Fact label="Certificate, SHA-256">
            <Fingerprint hex={certificate.fingerprint} />
          </Fact>
        )}
        <Fact label="Public key, SHA-256">
          <Fingerprint hex={keyFingerprint} />
        </Fact>
      </Facts>
    </div>
  );
}
