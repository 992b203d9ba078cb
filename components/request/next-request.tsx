'use client';

import { type ReactNode, useEffect, useRef } from 'react';
import { ButtonLink } from '@/components/ui/link';

/** A decision removes the form that had the focus. This link takes the focus, so that Enter opens the next request. */
export function NextRequest({ id, waiting, focus }: { id: string; waiting: number; focus: boolean }): ReactNode {
  const link = useRef<HTMLAnchorElement>(null);
  useEffect(() => {
    if (focus && document.activeElement === document.body) link.current?.focus();
  }, [focus]);
  return (
    <ButtonLink ref={link} href={`/requests/${id}`}>
      Next request ({waiting} waiting)
    </ButtonLink>
  );
}
