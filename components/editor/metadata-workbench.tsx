'use client';

import { clsx } from 'clsx';
import { Download, FileUp } from 'lucide-react';
import type { DragEvent, ReactNode } from 'react';
import { CertificateHelp } from '@/components/certificate/certificate-help';
import { useFixes } from '@/components/fixes/use-fixes';
import { Button } from '@/components/ui/button';
import { Fact, Facts } from '@/components/ui/facts';
import { FileButton } from '@/components/ui/file-button';
import type { Finding } from '@/lib/compliance/report';
import { inWorker } from './in-worker';
import { MetadataPanes } from './metadata-panes';
import type { Check } from './use-check';
import { useUpload } from './use-upload';

const sources = {
  'Shibboleth IdP': 'metadata/idp-metadata.xml',
  'Shibboleth SP': '/Shibboleth.sso/Metadata',
  SimpleSAMLphp: 'The Federation tab of the admin page',
  'Entra ID': 'Single sign-on, then Federation Metadata XML',
  'AD FS': '/FederationMetadata/2007-06/FederationMetadata.xml',
  Keycloak: '/realms/NAME/protocol/saml/descriptor',
};

interface MetadataWorkbenchProps {
  check: Check;
  /** No request form stands beside it, so it lists the findings that one would show too. */
  standalone?: boolean;
  /** `upload` is the file that the text came from. */
  onChange: (text: string, upload?: File) => void;
}

async function download(text: string): Promise<void> {
  const href = URL.createObjectURL(new Blob([await inWorker('forSaving', text)], { type: 'application/xml' }));
  Object.assign(document.createElement('a'), { href, download: 'metadata.xml' }).click();
  URL.revokeObjectURL(href);
}

export function MetadataWorkbench({ check, standalone = false, onChange }: MetadataWorkbenchProps): ReactNode {
  const { report, subject } = check;
  const { text } = subject;
  const empty = text.trim() === '';
  const upload = useUpload(onChange, !empty);
  const fixes = useFixes(check, onChange);

  function catchFile(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'drop') upload.open(event.dataTransfer.files[0]);
  }

  const remedyFor = (finding: Finding): ReactNode =>
    report?.refusal === 'several-entities' ? (
      <Button small onClick={() => upload.open(new File([text.replace(/^\s*<\?xml.*?\?>/, '')], 'The text'))}>
        Pick one…
      </Button>
    ) : (
      fixes.buttonFor(finding)
    );

  const toolbar = (
    <div
      className={clsx(
        'flex flex-wrap items-center gap-2',
        empty ? 'm-4 flex-col gap-3 rounded-lg border-2 border-dashed bg-canvas px-4 py-10' : 'border-b px-4 py-2',
      )}
    >
      {empty && <FileUp aria-hidden className="size-8 text-accent" />}
      <h2 className="flex-1 font-semibold">{empty ? 'Drop your metadata file here' : 'Metadata'}</h2>
      {!empty && (
        <Button small variant="quiet" onClick={() => void download(text)}>
          <Download aria-hidden /> Download
        </Button>
      )}
      <FileButton variant={empty ? 'primary' : 'secondary'} small={!empty} onFile={upload.open}>
        {empty ? 'Choose a metadata file' : 'Choose another metadata file'}
      </FileButton>
    </div>
  );

  return (
    <div className="space-y-4" onDragOver={catchFile} onDrop={catchFile}>
      {upload.notice}
      <MetadataPanes
        text={text}
        report={report}
        findings={report?.findings.filter(({ mendIn }) => standalone || mendIn === 'metadata') ?? []}
        checking={check.checking}
        onChange={(next) => {
          upload.dismiss();
          onChange(next);
        }}
        toolbar={toolbar}
        fixes={{ bar: fixes.bar, buttonFor: remedyFor }}
        certificateHelp={report?.entity && <CertificateHelp entity={report.entity} policy={subject.policy} />}
      >
        {empty ? (
          <>
            <p className="mb-4 text-muted">
              They appear here, and follow each change that you make. This is where your software keeps its metadata:
            </p>
            <Facts>
              {Object.entries(sources).map(([product, place]) => (
                <Fact key={product} label={product}>
                  {place}
                </Fact>
              ))}
            </Facts>
          </>
        ) : (
          (check.failure ?? 'Checking…')
        )}
      </MetadataPanes>
    </div>
  );
}
