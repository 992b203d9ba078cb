'use client';

import { ImageOff } from 'lucide-react';
import { usePathname } from 'next/navigation';
import { type ReactNode, useEffect, useState } from 'react';

/** The copy that a live check has fetched, if there is one. */
export function LinkedLogo({ address, className }: { address?: string; className: string }): ReactNode {
  // The public checker sends nothing from the file to the portal.
  const source = usePathname() !== '/check' && address && `/logos?${new URLSearchParams({ address }).toString()}`;
  const [loaded, setLoaded] = useState<string>();
  useEffect(() => {
    if (source) Object.assign(new Image(), { src: source, onload: () => setLoaded(source) });
  }, [source]);
  return source && loaded === source ? (
    <img src={source} alt="Logo, as the portal fetched it" className={`${className} bg-white object-contain`} />
  ) : (
    <ImageOff aria-hidden className={`${className} bg-sunken p-5 text-muted`} />
  );
}
