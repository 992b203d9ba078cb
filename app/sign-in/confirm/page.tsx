import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { z } from 'zod';
import { Button } from '@/components/ui/button';
import { NarrowPage } from '@/components/ui/narrow-page';
import { localPath } from '@/lib/auth/local-path';
import { callbackPath, isUsable } from '@/lib/auth/sign-in-link';
import { email } from '@/lib/input';
import { currentActor } from '@/lib/web/current-actor';
import { pathWith, type QueryProps } from '@/lib/web/page';

export const metadata = { title: 'Confirm sign-in' };

export default async function ConfirmPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const query = await searchParams;
  const next = localPath(query.next?.toString());
  const link = z.object({ email, token: z.string() }).safeParse(query).data;
  if (!link || !(await isUsable(link))) {
    redirect(
      link && (await currentActor())?.email === link.email ? next : pathWith('/sign-in', { error: 'link', next }),
    );
  }
  return (
    <NarrowPage
      title="One more click"
      lead={
        <>
          You are about to sign in as <strong className="text-ink">{link.email}</strong>.
        </>
      }
    >
      <form method="post" action={callbackPath({ ...link, next })}>
        <Button type="submit" variant="primary" className="w-full" autoFocus>
          Sign in
        </Button>
      </form>
    </NarrowPage>
  );
}
