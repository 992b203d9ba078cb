import { headers } from 'next/headers';
import { forbidden, notFound, redirect } from 'next/navigation';
import type { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { localPath } from '@/lib/auth/local-path';
import { may, type Permission } from '@/lib/auth/permissions';
import { Refusal } from '@/lib/errors';
import { id } from '@/lib/input';
import { currentActor, currentSession } from './current-actor';
import { pathHeader } from './exchange';

export interface IdProps {
  params: Promise<{ id: string }>;
}

export interface QueryProps {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

/** Sends whoever is signed out to sign in, and from there back to this page. */
export async function signedIn(permission?: Permission): Promise<Actor> {
  const actor = await currentActor();
  if (!actor) {
    const here = new URL(localPath((await headers()).get(pathHeader)), 'http://portal.invalid');
    here.searchParams.delete('_rsc');
    redirect(
      pathWith((await currentSession()) ? '/sign-in/second-factor' : '/sign-in', { next: here.pathname + here.search }),
    );
  }
  if (permission && !may(actor, permission)) forbidden();
  return actor;
}

/** Loads the thing that the path names. A refusal becomes the page for 403 or 404. */
export async function loadPublic<View>({ params }: IdProps, view: (id: string) => Promise<View>): Promise<View> {
  const parsed = id.safeParse((await params).id);
  if (!parsed.success) notFound();
  try {
    return await view(parsed.data.toLowerCase());
  } catch (error) {
    if (error instanceof Refusal && error.code === 'not-found') notFound();
    if (error instanceof Refusal && error.code === 'forbidden') forbidden();
    throw error;
  }
}

/** As `loadPublic`, for whoever is signed in. */
export async function load<View>(
  props: IdProps,
  view: (actor: Actor, id: string) => Promise<View>,
): Promise<{ actor: Actor; view: View }> {
  const actor = await signedIn();
  return { actor, view: await loadPublic(props, (key) => view(actor, key)) };
}

/** Reads a page's filter from its address. What cannot be read is left out, and named in `problem`. */
export async function readFilter<Filter>(
  schema: z.ZodType<Filter>,
  { searchParams }: QueryProps,
): Promise<{ filter: Filter; problem: string | null }> {
  const query = await searchParams;
  const { data, error } = schema.safeParse(query);
  if (!error) return { filter: data, problem: null };
  const wrong = error.issues.map(({ path }) => String(path[0]));
  return {
    filter: schema.parse(Object.fromEntries(Object.entries(query).filter(([name]) => !wrong.includes(name)))),
    problem: error.issues
      .map(({ path, message }) => `The filter "${String(path[0])}" was ignored. ${message}`)
      .join(' '),
  };
}

export function pathWith(path: string, query: Record<string, string | number | undefined>): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  return `${path}?${new URLSearchParams(given).toString()}`;
}
