'use client';

import { clsx } from 'clsx';
import { type ReactNode, useEffect, useId, useRef } from 'react';

interface DialogProps {
  title: string;
  wide?: boolean;
  onClose: () => void;
  children: ReactNode;
}

/** It is open for as long as it is rendered, and then gives the focus back. */
export function Dialog({ title, wide, onClose, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={titleId}
      className={clsx(
        'm-auto rounded-xl border bg-surface p-6 text-left text-ink shadow-xl backdrop:bg-[#0e131b]/60',
        wide ? 'w-[min(48rem,calc(100vw-2rem))]' : 'w-[min(32rem,calc(100vw-2rem))]',
      )}
      onClose={onClose}
    >
      <h2 id={titleId} className="mb-3 text-lg font-semibold wrap-anywhere">
        {title}
      </h2>
      {children}
    </dialog>
  );
}

export function DialogButtons({ children }: { children: ReactNode }): ReactNode {
  return <div className="sticky -bottom-6 -mb-3 flex flex-wrap justify-end gap-2 bg-surface py-3">{children}</div>;
}
