import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/link';
import { NarrowPage } from '@/components/ui/narrow-page';

export default function NotFound(): ReactNode {
  return (
    <NarrowPage
      title="There is no such page"
      lead="If you followed a link from an email, check that you have all of it."
    >
      <ButtonLink href="/">Go to the front page</ButtonLink>
    </NarrowPage>
  );
}
