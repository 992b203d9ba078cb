import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream } from 'node:stream/web';
import { Busboy } from '@fastify/busboy';
import { collectMetadata } from '@/lib/metadata/read/collect';
import { limits } from '@/lib/metadata/limits';
import type { ImportFile } from '@/lib/registry/import/import-entities';

export interface MetadataForm {
  files: ImportFile[];
  /** The names of the other fields. */
  fields: Set<string>;
}

/** The margin is for the form around one file at the limit. */
const limit = limits.aggregateBytes + 1024;

function take(name: string, stream: Readable): ImportFile {
  const bytes = collectMetadata(stream.iterator({ destroyOnReturn: false }));
  // The rest of a refused file is let go by. Whoever reads the file gets the refusal.
  bytes.catch(() => stream.on('error', () => undefined).resume());
  return { file: name, read: () => bytes };
}

/** Undefined where the body is larger than an aggregate may be. A body that is no whole form has no files. */
export async function readMetadataFiles({ headers, body }: Request): Promise<MetadataForm | undefined> {
  if (Number(headers.get('content-length')) > limit) return undefined;
  let size = 0;
  async function* counting(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
    for await (const chunk of chunks) {
      if ((size += chunk.length) > limit) throw new RangeError('The body is too large.');
      yield chunk;
    }
  }

  const form: MetadataForm = { files: [], fields: new Set() };
  try {
    const parser = new Busboy({ headers: { 'content-type': headers.get('content-type') ?? '' } })
      .on('field', (name) => form.fields.add(name))
      .on('file', (_field, stream, name) => form.files.push(take(name, stream)));
    await pipeline((body as ReadableStream<Uint8Array>).values({ preventCancel: true }), counting, parser);
    return form;
  } catch {
    return size > limit ? undefined : { ...form, files: [] };
  }
}
