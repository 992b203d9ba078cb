import { fileTypeFromBuffer } from 'file-type';
import { sha256 } from '@/lib/digest';
import { invalidField } from '@/lib/errors';
import { documentBytes, tooLarge } from './limit';

const endings: Record<string, RegExp | undefined> = { pdf: /\.pdf$/i, png: /\.png$/i, jpg: /\.jpe?g$/i };
const programs = ['exe', 'elf', 'macho', 'class', 'jar', 'wasm'];

export interface InspectedFile {
  fileName: string;
  mediaType: string;
  size: number;
  sha256: string;
  content: Uint8Array<ArrayBuffer>;
}

/** Accepts a PDF, PNG or JPEG by its content. The name gets the true ending, so that a download opens as what it is. */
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
    const what = !type ? '' : programs.includes(type.ext) ? 'a program, ' : `a ${type.ext.toUpperCase()} file, `;
    throw invalidField(
      'file',
      `By its content, ${name} is ${what}not a PDF, PNG or JPEG. Save or scan the document as one of those.`,
    );
  }
  return {
    fileName: ending.test(name) ? name : `${name}.${type.ext}`,
    mediaType: type.mime,
    size: file.size,
    sha256: sha256(content),
    content,
  };
}
