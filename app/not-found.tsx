import type { ReactNode } from 'react';
import { buttonClass } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { NarrowPage } from '@/components/ui/narrow-page';

export default function NotFound(): ReactNode {
  return (
    <NarrowPage title="There is no such page" lead="If you followed a link from a mail, check that you have all of it.">
      <Link href="/" className={buttonClass()}>
        Go to the front page
      </Link>
    </NarrowPage>
  );
}
