import type { ComponentProps, ReactNode } from 'react';
import { Callout } from '@/components/ui/callout';
import { TextArea, TextField } from '@/components/ui/field';

export function CertificatesField(props: ComponentProps<typeof TextArea>): ReactNode {
  return <TextArea rows={4} spellCheck={false} placeholder="-----BEGIN CERTIFICATE-----" {...props} />;
}

export function SourceFields({ url, certificate }: { url?: string; certificate?: string | null }): ReactNode {
  return (
    <>
      <TextField name="url" label="Address of the metadata" type="url" defaultValue={url} />
      <CertificatesField
        name="certificate"
        label="Certificate to pin (optional)"
        help="In PEM form. With one or more, only a document signed with one of them is accepted."
        defaultValue={certificate ?? ''}
      />
    </>
  );
}

export function Fingerprints({ values }: { values: string[] }): ReactNode {
  return values.map((value) => (
    <p key={value} className="identifier">
      SHA-256 {value}
    </p>
  ));
}

export function ProbesOff(): ReactNode {
  return (
    <Callout tone="info">
      This portal is set to contact no other host (FEDREG_PROBES=off), so it fetches no metadata from a URL.
    </Callout>
  );
}
