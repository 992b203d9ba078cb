/** Unlike `Response.redirect`, it takes a path, so that the Host header decides nothing. */
export function seeOther(location: string): Response {
  return new Response(null, { status: 303, headers: { Location: location } });
}
