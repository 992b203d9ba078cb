import { findFederation } from '@/lib/registry/settings/get-federation';
import { paletteCss } from '@/lib/registry/settings/palette';

/** Pages ask for it with the colour in the query, so it can be cached indefinitely. */
export async function GET(): Promise<Response> {
  const colour = (await findFederation())?.colour;
  return new Response(colour && paletteCss(colour), {
    headers: { 'Content-Type': 'text/css', 'Cache-Control': 'public, max-age=31536000, immutable' },
  });
}
