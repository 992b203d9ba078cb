import NextLink from 'next/link';
import type { ComponentProps, ReactNode } from 'react';
import { buttonClass, type ButtonLook } from './button';

/** No page can be rendered ahead, so prefetching would cost a request for each link in view, and save nothing. */
export function Link(props: ComponentProps<typeof NextLink>): ReactNode {
  return <NextLink prefetch={false} className="link" {...props} />;
}

export function ButtonLink({ variant, small, ...props }: ButtonLook & ComponentProps<typeof Link>): ReactNode {
  return <Link {...props} className={buttonClass({ variant, small })} />;
}
