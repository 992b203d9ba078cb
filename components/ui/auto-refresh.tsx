'use client';

import { useRouter } from 'next/navigation';
import { useEffect } from 'react';

/** Keeps a page current while it waits for the worker. */
export function AutoRefresh(): null {
  const router = useRouter();
  useEffect(() => {
    const timer = setInterval(() => {
      if (!document.hidden) router.refresh();
    }, 2000);
    return () => clearInterval(timer);
  }, [router]);
  return null;
}
