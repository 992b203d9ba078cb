import { type ClipboardEvent, type ReactNode, useRef, useState } from 'react';
import { collapse } from '@/lib/metadata/xml/tree';
import { KeepCuratedDialog } from './keep-curated-dialog';

export interface KeepCurated {
  /** To be told of each new text. It makes its offer for a file, or for a paste that is now the whole text. */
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
