import type { ReactNode } from 'react';
import { buttonClass } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { NarrowPage } from '@/components/ui/narrow-page';

export default function Forbidden(): ReactNode {
  return (
    <NarrowPage
      title="This page is not open to you"
      lead="It belongs to another organisation, or needs a staff role that your account does not have."
    >
      <Link href="/account" className={buttonClass()}>
        See who you are signed in as
      </Link>
    </NarrowPage>
  );
}
