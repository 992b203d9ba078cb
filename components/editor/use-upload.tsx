import { type ReactNode, useState } from 'react';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { limits } from '@/lib/metadata/limits';
import { EntityPicker } from './entity-picker';
import { inWorker } from '@/components/worker/in-worker';
import type { Opened } from '@/components/worker/tasks';

export interface Upload {
  open: (file: File | undefined) => void;
  dismiss: () => void;
  /** Why the file was refused, or the question which of its entities is meant. */
  notice: ReactNode;
}

export function useUpload(take: (text: string, file: File) => void, hasText: boolean): Upload {
  const [pending, setPending] = useState<Opened & { file: File; reading?: boolean }>();
  const dismiss = (): void => setPending(undefined);

  function accept(text: string, file: File, isWhole: boolean): void {
    dismiss();
    take(text, isWhole && file.size <= limits.entityBytes ? file : new File([text], file.name));
  }

  async function settle(file: File, work: Promise<Opened>, isWhole: boolean): Promise<void> {
    setPending(file.size > limits.entityBytes ? { file, reading: true } : undefined);
    const opened = await work.catch((error: unknown): Opened => ({
      problem: `It could not be read. ${String(error)}`,
    }));
    if (opened.text !== undefined && !opened.problem) accept(opened.text, file, isWhole);
    else setPending({ ...opened, file });
  }

  function notice(): ReactNode {
    if (!pending) return null;
    const { file, members, problem, text } = pending;
    if (pending.reading) return <Callout tone="info" role="status" title={`Reading ${file.name}…`} />;
    if (members)
      return (
        <EntityPicker
          members={members}
          onClose={dismiss}
          onPick={(index) => void settle(file, inWorker('pick', index), false)}
        />
      );
    return (
      <Callout tone="bad" role="alert" title={`${file.name} was not opened`}>
        <p>
          {problem} {hasText && 'What was in the editor is still there.'}
        </p>
        {text && (
          <Button small onClick={() => accept(text, file, true)}>
            Open it anyway, to mend it
          </Button>
        )}
      </Callout>
    );
  }

  return { open: (file) => void (file && settle(file, inWorker('open', file), true)), dismiss, notice: notice() };
}
