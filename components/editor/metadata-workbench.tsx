'use client';

import { clsx } from 'clsx';
import { FileUp } from 'lucide-react';
import { type DragEvent, type ReactNode, useState } from 'react';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Fact, Facts } from '@/components/ui/facts';
import { FileButton } from '@/components/ui/file-button';
import { MetadataPanes } from './metadata-panes';
import { type ReadFile, readMetadataFile } from './read-metadata-file';
import type { Check } from './use-check';

const sources = {
  'Shibboleth IdP': 'metadata/idp-metadata.xml',
  'Shibboleth SP': '/Shibboleth.sso/Metadata',
  SimpleSAMLphp: 'The Federation tab of the admin page',
  'Entra ID': 'Single sign-on, then Federation Metadata XML',
  'AD FS': '/FederationMetadata/2007-06/FederationMetadata.xml',
  Keycloak: '/realms/NAME/protocol/saml/descriptor',
};

interface MetadataWorkbenchProps {
  text: string;
  profile: string;
  check: Check;
  /** `upload` is the file that the text came from. */
  onChange: (text: string, upload?: File) => void;
}

export function MetadataWorkbench({ text, profile, check, onChange }: MetadataWorkbenchProps): ReactNode {
  const [refused, setRefused] = useState<ReadFile & { file: File }>();
  const empty = text.trim() === '';

  function take(next: string, upload?: File): void {
    setRefused(undefined);
    onChange(next, upload);
  }

  async function open(file: File | undefined): Promise<void> {
    if (!file) return;
    const read = await readMetadataFile(file, profile);
    if (read.problem || read.text === undefined) setRefused({ ...read, file });
    else take(read.text, file);
  }

  function catchFile(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'drop') void open(event.dataTransfer.files[0]);
  }

  const toolbar = (
    <div
      className={clsx(
        'flex items-center gap-3',
        empty
          ? 'm-4 flex-col rounded-lg border-2 border-dashed bg-canvas px-4 py-10'
          : 'justify-between border-b px-4 py-2',
      )}
    >
      {empty && <FileUp aria-hidden className="size-8 text-accent" />}
      <h2 className="font-semibold">{empty ? 'Drop your metadata file here' : 'Metadata'}</h2>
      <FileButton variant={empty ? 'primary' : 'secondary'} small={!empty} onFile={(file) => void open(file)}>
        {empty ? 'Choose a metadata file' : 'Choose another metadata file'}
      </FileButton>
    </div>
  );

  return (
    <div className="space-y-4" onDragOver={catchFile} onDrop={catchFile}>
      {refused && (
        <Callout tone="bad" role="alert" title={`${refused.file.name} was not opened`}>
          <p>
            {refused.problem} {!empty && 'What was in the editor is still there.'}
          </p>
          {refused.text && (
            <Button
              small
              onClick={() => {
                take(refused.text ?? '', refused.file);
              }}
            >
              Open it anyway, to mend it
            </Button>
          )}
        </Callout>
      )}
      <MetadataPanes
        text={text}
        report={check.report}
        findings={check.report?.findings.filter(({ mendIn }) => mendIn === 'metadata') ?? []}
        checking={check.checking}
        onChange={take}
        toolbar={toolbar}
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
