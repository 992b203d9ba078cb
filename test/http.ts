import { once } from 'node:events';
import { request } from 'node:http';

/** Sends the path exactly as it is given, and leaves the body as it comes. */
export async function get(url, path, headers = {}, method = 'GET') {
  const [response] = await once(request(url, { path, headers, method }).end(), 'response');
  const chunks = [];
  await once(
    response.on('data', (chunk) => chunks.push(chunk)),
    'end',
  );
  return { status: response.statusCode, headers: response.headers, body: Buffer.concat(chunks) };
}
