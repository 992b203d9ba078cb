/** Undefined where the body is larger than the limit. It stops reading there, whatever the headers say. */
export async function readBody(request: Request, limit: number): Promise<Uint8Array | undefined> {
  if (Number(request.headers.get('content-length')) > limit) return undefined;
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let piece = await reader?.read(); piece?.value; piece = await reader?.read()) {
    if ((size += piece.value.length) > limit) return undefined;
    chunks.push(piece.value);
  }
  return Buffer.concat(chunks);
}
