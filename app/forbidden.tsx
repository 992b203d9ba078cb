import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/link';
import { NarrowPage } from '@/components/ui/narrow-page';

export default function Forbidden(): ReactNode {
  return (
    <NarrowPage
      title="This page is not open to you"
      lead="It belongs to another organisation, or needs a staff role that your account does not have."
    >
      <ButtonLink href="/account">See who you are signed in as</ButtonLink>
    </NarrowPage>
  );
}
