'use client';

import { type ReactNode, useState } from 'react';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { FileButton } from '@/components/ui/file-button';
import { limits } from '@/lib/metadata/limits';
import type { ImportReport } from '@/lib/registry/import/import-entities';
import { importTooLarge } from '@/lib/registry/import/too-large';
import { ImportResult } from './import-result';

type Mode = 'dry run' | 'for real';

async function send(files: File[], mode: Mode, joinUnreviewed: boolean): Promise<ImportReport | string> {
  if (files.reduce((sum, { size }) => sum + size, 0) > limits.aggregateBytes) return importTooLarge;
  const body = new FormData();
  for (const file of files) body.append('file', file, file.name);
  if (joinUnreviewed) body.append('joinUnreviewed', 'on');
  try {
    const response = await fetch('/admin/import/run', { method: 'POST', headers: { 'Fedreg-Import': mode }, body });
    const answer = (await response.json()) as ImportReport & { detail: string };
    return response.ok ? answer : answer.detail;
  } catch {
    return 'The portal did not answer. Try again: entities that were already imported are skipped.';
  }
}

export function ImportForm(): ReactNode {
  const [state, setState] = useState<{
    files: File[];
    mode: Mode;
    joinUnreviewed: boolean;
    outcome?: ImportReport | string;
  }>();
  const { files = [], mode, joinUnreviewed = false, outcome } = state ?? {};

  async function run(chosen: File[], how: Mode, join = false): Promise<void> {
    const begun = { files: chosen, mode: how, joinUnreviewed: join };
    setState(begun);
    const result = await send(chosen, how, join);
    setState((current) => (current === begun ? { ...begun, outcome: result } : current));
  }
  const pathOf = (file: File): string => file.webkitRelativePath || file.name;
  const tryOut = (chosen: File[]): void =>
    void run(
      chosen.toSorted((a, b) => (pathOf(a) < pathOf(b) ? -1 : 1)),
      'dry run',
    );

  return (
    <div className="space-y-6">
      <Card title="Aggregates or single entities" description="Choosing them starts a dry run, which changes nothing.">
        <div className="flex flex-wrap gap-2">
          <FileButton variant="primary" many="files" onFiles={tryOut}>
            Choose files
          </FileButton>
          <FileButton many="folder" onFiles={(all) => tryOut(all.filter(({ name }) => /\.xml$/i.test(name)))}>
            Choose a folder
          </FileButton>
        </div>
      </Card>
      {state && outcome === undefined && (
        <Callout tone="info" role="status" title={mode === 'dry run' ? 'Trying it out…' : 'Importing…'}>
          A thousand entities can take some seconds.
        </Callout>
      )}
      {typeof outcome === 'string' && (
        <Callout tone="bad" role="alert">
          {outcome}
        </Callout>
      )}
      {typeof outcome === 'object' && (
        <ImportResult report={outcome} dryRun={mode === 'dry run'} onJoin={() => void run(files, 'dry run', true)}>
          {mode === 'dry run' && outcome.imported.length > 0 && (
            <Button variant="primary" onClick={() => void run(files, 'for real', joinUnreviewed)}>
              Import and publish {outcome.imported.length}
            </Button>
          )}
        </ImportResult>
      )}
    </div>
  );
}
