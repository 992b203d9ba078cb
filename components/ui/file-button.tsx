import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { buttonClass, type ButtonLook } from './button';

interface FileButtonProps extends ButtonLook {
  accept?: string;
  onFile?: (file: File | undefined) => void;
  /** Lets several be chosen, for `onFiles`. */
  many?: 'files' | 'folder';
  onFiles?: (files: File[]) => void;
  children: ReactNode;
}

export function FileButton({ accept, onFile, many, onFiles, children, ...look }: FileButtonProps): ReactNode {
  return (
    <label
      className={clsx(
        buttonClass(look),
        'relative cursor-pointer outline-offset-2 outline-accent has-focus-visible:outline-2',
      )}
    >
      {children}
      <input
        type="file"
        accept={accept}
        multiple={many !== undefined}
        {...(many === 'folder' && { webkitdirectory: '' })}
        className="sr-only"
        onChange={({ target }) => {
          onFile?.(target.files?.[0]);
          onFiles?.([...(target.files ?? [])]);
          // So that the same file can be chosen again.
          target.value = '';
        }}
      />
    </label>
  );
}
