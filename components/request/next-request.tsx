'use client';

import { type ReactNode, useEffect, useRef } from 'react';
import { buttonClass } from '@/components/ui/button';
import { Link } from '@/components/ui/link';

/** A decision removes its form, and the focus with it. This takes it over, so that Enter goes on to the next request. */
export function NextRequest({ id, waiting, focus }: { id: string; waiting: number; focus: boolean }): ReactNode {
  const link = useRef<HTMLAnchorElement>(null);
  useEffect(() => {
    if (focus && document.activeElement === document.body) link.current?.focus();
  }, [focus]);
  return (
    <Link ref={link} href={`/requests/${id}`} className={buttonClass()}>
      Next request ({waiting} waiting)
    </Link>
  );
}
