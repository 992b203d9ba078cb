import { getLogo } from '@/lib/registry/settings/change-look';

/** Pages ask for it with its digest in the query, so it can be cached indefinitely. */
export async function GET(): Promise<Response> {
  const logo = await getLogo();
  return new Response(logo?.content, {
    headers: {
      'Content-Type': logo?.mediaType ?? 'text/plain',
      // Opened by itself, an SVG would be a page of this site.
      'Content-Disposition': 'attachment',
      'Cache-Control': 'public, max-age=31536000, immutable',
    },
  });
}
