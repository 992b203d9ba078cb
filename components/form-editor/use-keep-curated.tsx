import { type ClipboardEvent, type ReactNode, useRef, useState } from 'react';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Dialog, DialogButtons } from '@/components/ui/dialog';
import { Choice } from '@/components/ui/field';
import { inWorker } from '@/components/worker/in-worker';
import { useTask } from '@/components/worker/use-task';
import { collapse } from '@/lib/metadata/xml/tree';

interface KeepCuratedDialogProps {
  published: string;
  fresh: string;
  onKeep: (text: string) => void;
  onClose: () => void;
}

/** Shows nothing where the fresh text lacks nothing, or is no entity. */
function KeepCuratedDialog({ published, fresh, onKeep, onClose }: KeepCuratedDialogProps): ReactNode {
  const { value: parts, working } = useTask('lackingCuratedParts', { published, fresh });
  const [unticked, setUnticked] = useState<string[]>([]);
  const [failure, setFailure] = useState<string>();
  if (working || !parts?.length) return null;

  const ids = parts.map(({ id }) => id).filter((id) => !unticked.includes(id));
  const keep = (): void =>
    void inWorker('keepCuratedParts', { published, fresh, ids }).then(onKeep, (error: unknown) =>
      setFailure(`They could not be put in. ${String(error)}`),
    );
  return (
    <Dialog title="Keep what the new metadata lacks?" wide onClose={onClose}>
      <div className="space-y-3">
        <p className="text-sm text-muted">
          The published metadata has these parts, and the new one does not. Keys and endpoints always come from the new
          one.
        </p>
        {parts.map(({ id, label, detail }) => (
          <Choice
            key={id}
            label={<span className="wrap-anywhere">{label}</span>}
            help={<span className="wrap-anywhere">{detail}</span>}
            checked={ids.includes(id)}
            onChange={({ target }) =>
              setUnticked(target.checked ? unticked.filter((one) => one !== id) : [...unticked, id])
            }
          />
        ))}
        {failure && (
          <Callout tone="bad" role="alert">
            {failure}
          </Callout>
        )}
        <DialogButtons>
          <Button onClick={onClose}>Keep none</Button>
          <Button variant="primary" onClick={keep}>
            Keep the ticked parts
          </Button>
        </DialogButtons>
      </div>
    </Dialog>
  );
}

export interface KeepCurated {
  /** Call it with each new text. The dialog opens for a file, or for a paste that replaced the whole text. */
  notice: (text: string, upload?: File) => void;
  onPaste: (event: ClipboardEvent) => void;
  dialog: ReactNode;
}

export function useKeepCurated(
  published: string | undefined,
  text: string,
  onKeep: (text: string) => void,
): KeepCurated {
  const [fresh, setFresh] = useState<string>();
  const pasted = useRef('');
  const close = (): void => setFresh(undefined);
  return {
    notice(next, upload) {
      setFresh(upload || (pasted.current && collapse(next) === pasted.current) ? next : undefined);
      pasted.current = '';
    },
    onPaste({ clipboardData }) {
      pasted.current = collapse(clipboardData.getData('text/plain'));
    },
    dialog: published && fresh === text && (
      <KeepCuratedDialog
        published={published}
        fresh={fresh}
        onClose={close}
        onKeep={(kept) => {
          close();
          onKeep(kept);
        }}
      />
    ),
  };
}
