import NextLink from 'next/link';
import type { ComponentProps, ReactNode } from 'react';

/** No page can be rendered ahead, so prefetching would cost a request for each link in view, and save nothing. */
export function Link(props: ComponentProps<typeof NextLink>): ReactNode {
  return <NextLink prefetch={false} {...props} />;
}
