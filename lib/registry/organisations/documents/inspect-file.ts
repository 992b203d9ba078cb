import { fileTypeFromBuffer } from 'file-type';
import type { Document } from '@/lib/db/generated/client';
import { sha256 } from '@/lib/digest';
import { invalidField } from '@/lib/errors';
import { documentBytes, tooLarge } from './limit';

const endings: Record<string, RegExp | undefined> = { pdf: /\.pdf$/i, png: /\.png$/i, jpg: /\.jpe?g$/i };
const programs = ['exe', 'elf', 'macho', 'class', 'jar', 'wasm'];

export type InspectedFile = Pick<Document, 'fileName' | 'mediaType' | 'size' | 'sha256' | 'content'>;

/** Accepts a PDF, PNG or JPEG by its content. The name gets the matching extension, so that downloads open. */
export async function inspectFile(file: File): Promise<InspectedFile> {
  // Direction marks could make "fdp.exe" read as "exe.pdf".
  const name =
    file.name
      .replace(/^.*[\\/]/s, '')
      .replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, '')
      .slice(-150)
      .toWellFormed()
      .trim() || 'document';
  if (file.size > documentBytes) throw invalidField('file', tooLarge(name));
  if (file.size === 0) throw invalidField('file', `${name} is empty. Choose a PDF, PNG or JPEG file.`);

  const content = new Uint8Array(await file.arrayBuffer());
  const type = await fileTypeFromBuffer(content).catch(() => undefined);
  const ending = type && endings[type.ext];
  if (!type || !ending) {
    const problem = !type
      ? `By its content, ${name} is not a PDF, PNG or JPEG.`
      : programs.includes(type.ext)
        ? `By its content, ${name} is a program, not a PDF, PNG or JPEG.`
        : `By its content, ${name} is a ${type.ext.toUpperCase()} file, not a PDF, PNG or JPEG.`;
    throw invalidField('file', `${problem} Save or scan the document as one of those.`);
  }
  return {
    fileName: ending.test(name) ? name : `${name}.${type.ext}`,
    mediaType: type.mime,
    size: file.size,
    sha256: sha256(content),
    content,
  };
}
