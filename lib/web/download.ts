import contentDisposition from 'content-disposition';
import type { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { Refusal } from '@/lib/errors';
import { parseInput } from '@/lib/input';
import { signedIn } from './page';
import { statuses } from './problem';

export interface Download {
  fileName: string;
  mediaType: string;
  content: string | Uint8Array<ArrayBuffer> | AsyncGenerator<string>;
}

type RouteHandler = (request: Request, context: { params: Promise<object | undefined> }) => Promise<Response>;

function toBody(content: Download['content']): BodyInit {
  if (typeof content === 'string' || content instanceof Uint8Array) return content;
  return new ReadableStream({
    async pull(controller) {
      const piece = await content.next();
      if (piece.done) controller.close();
      else controller.enqueue(Buffer.from(piece.value));
    },
  });
}

/** A route that answers with a file, always as an attachment. Its input is the path's parameters and the query. */
export function download<Input>(
  schema: z.ZodType<Input>,
  make: (actor: Actor, input: Input) => Download | Promise<Download>,
): RouteHandler {
  return async (request, { params }) => {
    const actor = await signedIn();
    try {
      const input = parseInput(schema, { ...Object.fromEntries(new URL(request.url).searchParams), ...(await params) });
      const { fileName, mediaType, content } = await make(actor, input);
      const fallback = fileName.replace(/[^ -~]/g, '_');
      return new Response(toBody(content), {
        headers: {
          'Content-Type': mediaType,
          'Content-Disposition': contentDisposition(fileName, { fallback }),
          'Cache-Control': 'private, no-store',
        },
      });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return new Response(`${error.message}\n`, { status: statuses[error.code] });
    }
  };
}
