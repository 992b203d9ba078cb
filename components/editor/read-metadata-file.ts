import { decodeMetadata } from '@/lib/metadata/decode';
import { MetadataError } from '@/lib/metadata/error';
import { limits } from '@/lib/metadata/limits';
import { checkInWorker } from './check-in-worker';

/** With a `problem` and a `text`, the file is metadata that can be mended by hand. */
export interface ReadFile {
  text?: string;
  problem?: string;
}

export async function readMetadataFile(file: File, profile: string): Promise<ReadFile> {
  if (file.size > limits.entityBytes)
    return { problem: 'It is larger than 1 MB, the limit for an entity. Choose a file with your entity alone.' };
  try {
    const text = decodeMetadata(new Uint8Array(await file.arrayBuffer()));
    const { refusal, findings } = await checkInWorker({ text, profile });
    if (!refusal) return { text };
    return { problem: findings[0]?.message, text: refusal === 'malformed' || refusal === 'doctype' ? text : undefined };
  } catch (error) {
    return { problem: error instanceof MetadataError ? error.message : `It could not be read. ${String(error)}` };
  }
}
