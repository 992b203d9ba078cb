'use client';

import dynamic from 'next/dynamic';
import { clsx } from 'clsx';
import { Download, FileUp } from 'lucide-react';
import { type DragEvent, type ReactNode, useState } from 'react';
import { CertificateHelp } from '@/components/certificate/certificate-help';
import { useFixes } from '@/components/fixes/use-fixes';
import { useKeepCurated } from '@/components/form-editor/use-keep-curated';
import { Button } from '@/components/ui/button';
import { Fact, Facts } from '@/components/ui/facts';
import { FileButton } from '@/components/ui/file-button';
import { inWorker } from '@/components/worker/in-worker';
import type { Check } from '@/components/worker/use-check';
import { blankEntity } from '@/lib/compliance/form-editor/blank-entity';
import type { Finding } from '@/lib/compliance/model/report';
import { MetadataPanes } from './metadata-panes';
import { useUpload } from './use-upload';

function StartButtons({ onStart }: { onStart: (text: string) => void }): ReactNode {
  return (
    <div className="flex flex-wrap items-center justify-center gap-2">
      <p className="w-full text-center text-sm text-muted">No file? Fill in a form instead.</p>
      <Button small onClick={() => onStart(blankEntity('IDPSSODescriptor'))}>
        Start an identity provider
      </Button>
      <Button small onClick={() => onStart(blankEntity('SPSSODescriptor'))}>
        Start a service
      </Button>
    </div>
  );
}

const views = ['Form', 'XML'] as const;

type View = (typeof views)[number];

function ViewSwitch({ view, onChange }: { view: View; onChange: (view: View) => void }): ReactNode {
  return (
    <div role="group" aria-label="View" className="flex rounded-lg bg-sunken p-0.5">
      {views.map((one) => (
        <button
          key={one}
          type="button"
          aria-pressed={one === view}
          className="min-h-7 rounded-md border border-transparent px-3 text-sm font-medium text-muted hover:text-ink aria-pressed:border-line-strong aria-pressed:bg-surface aria-pressed:text-ink"
          onClick={() => onChange(one)}
        >
          {one}
        </button>
      ))}
    </div>
  );
}

const FormEditor = dynamic(async () => (await import('@/components/form-editor/form-editor')).FormEditor, {
  ssr: false,
  loading: () => <p className="p-4 text-sm text-muted">Loading the form…</p>,
});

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
  /** There is no request form beside the editor, so the editor also lists the form's findings. */
  standalone?: boolean;
  /** `upload` is the file that the text came from. */
  onChange: (text: string, upload?: File) => void;
  /** For a change: the published text, whose curated parts a new file may lack. */
  published?: string;
}

async function download(text: string): Promise<void> {
  const href = URL.createObjectURL(new Blob([await inWorker('forSaving', text)], { type: 'application/xml' }));
  Object.assign(document.createElement('a'), { href, download: 'metadata.xml' }).click();
  URL.revokeObjectURL(href);
}

export function MetadataWorkbench({
  check,
  standalone = false,
  onChange,
  published,
}: MetadataWorkbenchProps): ReactNode {
  const { report, subject } = check;
  const { text } = subject;
  const empty = text.trim() === '';
  const [view, setView] = useState<View>('XML');
  const curated = useKeepCurated(published, text, onChange);
  const upload = useUpload((next, file) => {
    curated.notice(next, file);
    onChange(next, file);
  }, !empty);
  const fixes = useFixes(check, onChange);

  function edit(next: string): void {
    upload.dismiss();
    curated.notice(next);
    onChange(next);
  }

  const showXml = (): void => setView('XML');
  const form = {
    content: <FormEditor {...subject} onChange={edit} onShowXml={showXml} />,
    close: showXml,
  };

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
      {!empty && <ViewSwitch view={view} onChange={setView} />}
      {!empty && (
        <Button small variant="quiet" onClick={() => void download(text)}>
          <Download aria-hidden /> Download
        </Button>
      )}
      <FileButton variant={empty ? 'primary' : 'secondary'} small={!empty} onFile={upload.open}>
        {empty ? 'Choose a metadata file' : 'Choose another metadata file'}
      </FileButton>
      {empty && (
        <StartButtons
          onStart={(blank) => {
            edit(blank);
            setView('Form');
          }}
        />
      )}
    </div>
  );

  return (
    <div className="space-y-4" onDragOver={catchFile} onDrop={catchFile} onPasteCapture={curated.onPaste}>
      {upload.notice}
      {curated.dialog}
      <MetadataPanes
        text={text}
        report={report}
        findings={report?.findings.filter(({ fixIn }) => standalone || fixIn === 'metadata') ?? []}
        checking={check.checking}
        onChange={edit}
        toolbar={toolbar}
        form={view === 'Form' && !empty ? form : undefined}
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
