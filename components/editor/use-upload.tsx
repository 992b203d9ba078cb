import { type ReactNode, useState } from 'react';
import { RoleBadges } from '@/components/entity/role-badges';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Dialog, DialogButtons } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/field';
import { inWorker } from '@/components/worker/in-worker';
import type { Opened } from '@/components/worker/tasks';
import type { EntityDescription } from '@/lib/metadata/entity/describe-entity';
import { limits } from '@/lib/metadata/limits';

const mostShown = 50;

interface EntityPickerProps {
  entities: EntityDescription[];
  onPick: (index: number) => void;
  onClose: () => void;
}

function EntityPicker({ entities, onPick, onClose }: EntityPickerProps): ReactNode {
  const [search, setSearch] = useState('');
  const matches = [...entities.entries()].filter(([, { entityID, displayName }]) =>
    `${entityID} ${displayName ?? ''}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  return (
    <Dialog title={`Which of these ${entities.length.toLocaleString('en')} entities?`} wide onClose={onClose}>
      <TextField
        name="entity"
        label="Name or entityID"
        type="search"
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      <ul className="my-3 divide-y text-sm">
        {matches.slice(0, mostShown).map(([index, { entityID, displayName, roles }]) => (
          <li key={index}>
            <button type="button" className="w-full px-2 py-2 text-left hover:bg-sunken" onClick={() => onPick(index)}>
              <span className="mr-2 font-medium wrap-anywhere">{displayName}</span>
              <RoleBadges roles={roles} />
              <span className="identifier block text-muted">{entityID}</span>
            </button>
          </li>
        ))}
      </ul>
      <p role="status" className="text-sm text-muted">
        {matches.length === 0 && 'None matches.'}
        {matches.length > mostShown && `${matches.length - mostShown} more match. Type to narrow the list.`}
      </p>
      <DialogButtons>
        <Button onClick={onClose}>Cancel</Button>
      </DialogButtons>
    </Dialog>
  );
}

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
    const { file, entities, problem, text } = pending;
    if (pending.reading) return <Callout tone="info" role="status" title={`Reading ${file.name}…`} />;
    if (entities)
      return (
        <EntityPicker
          entities={entities}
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
            Open it anyway, to fix it
          </Button>
        )}
      </Callout>
    );
  }

  return { open: (file) => void (file && settle(file, inWorker('open', file), true)), dismiss, notice: notice() };
}
