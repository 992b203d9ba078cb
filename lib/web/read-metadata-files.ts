import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Busboy } from '@fastify/busboy';
import { collectMetadata } from '@/lib/metadata/read/collect';
import { limits } from '@/lib/metadata/limits';
import type { ImportFile } from '@/lib/registry/import/import-entities';
import { bodyOf } from '@/lib/streams';

export interface MetadataForm {
  files: ImportFile[];
  /** The names of the other fields. */
  fields: Set<string>;
}

/** The margin is for the form around one file at the limit. */
const limit = limits.aggregateBytes + 1024;

function readFile(name: string, stream: Readable): ImportFile {
  const bytes = collectMetadata(stream.iterator({ destroyOnReturn: false }));
  // The rest of a refused file is discarded. Whoever reads the file gets the refusal.
  bytes.catch(() => stream.on('error', () => undefined).resume());
  return { file: name, read: () => bytes };
}

/** Undefined where the body is larger than an aggregate may be. A body that is not a complete form has no files. */
export async function readMetadataFiles(request: Request): Promise<MetadataForm | undefined> {
  const tooLarge = new RangeError();
  const form: MetadataForm = { files: [], fields: new Set() };
  try {
    const parser = new Busboy({ headers: { 'content-type': request.headers.get('content-type') ?? '' } })
      .on('field', (name) => form.fields.add(name))
      .on('file', (_field, stream, name) => form.files.push(readFile(name, stream)));
    await pipeline(bodyOf(request, limit, tooLarge), parser);
    return form;
  } catch (error) {
    return error === tooLarge ? undefined : { ...form, files: [] };
  }
}
