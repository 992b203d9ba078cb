import type { NextRequest } from 'next/server';
import { logoCopy } from '@/lib/registry/live-checks/logo-copy';
import { currentActor } from '@/lib/web/current-actor';

/** It serves what a live check has stored, and never fetches. */
export async function GET({ nextUrl }: NextRequest): Promise<Response> {
  const copy = await logoCopy(await currentActor(), nextUrl.searchParams.get('address') ?? '');
  return new Response(copy?.content, {
    headers: {
      'Content-Type': copy?.mediaType ?? 'text/plain',
      // Opened by itself, an SVG would be a page of this site.
      'Content-Disposition': 'attachment',
      'Cache-Control': 'private, no-cache',
    },
  });
}
