import type { IncomingMessage } from 'node:http';
import { Refusal } from '@/lib/errors';
import { HttpRefusal } from './contract/problem';

/** Refuses as soon as the limit is passed, whatever the headers say. The rest is let go by, so that the client gets the answer. */
export function readBytes(request: IncomingMessage, limit: number): Promise<Uint8Array<ArrayBuffer>> {
  return new Promise((resolve, reject) => {
    const refuse = (): void => {
      request.removeAllListeners('data').removeAllListeners('end').resume();
      reject(new HttpRefusal(413, `This is larger than ${Math.round(limit / 2 ** 20)} MB, which is the limit here.`));
    };
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      if ((size += chunk.length) > limit) refuse();
      else chunks.push(chunk);
    });
    request.on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', () => reject(new Refusal('invalid', 'The body was cut short.')));
    if (Number(request.headers['content-length']) > limit) refuse();
  });
}
