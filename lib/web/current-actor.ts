import { cache } from 'react';
import { type Actor, findActor } from '@/lib/auth/actor';
import { auth } from '@/lib/auth/next-auth';

export const currentActor = cache(async (): Promise<Actor | null> => {
  const email = (await auth())?.user?.email;
  return email ? findActor(email) : null;
});
