import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { buttonClass, type ButtonLook } from './button';

interface FileButtonProps extends ButtonLook {
  accept?: string;
  onFile: (file: File | undefined) => void;
  children: ReactNode;
}

export function FileButton({ accept, onFile, children, ...look }: FileButtonProps): ReactNode {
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
        className="sr-only"
        onChange={({ target }) => {
          onFile(target.files?.[0]);
          // So that the same file can be chosen again.
          target.value = '';
        }}
      />
    </label>
  );
}
