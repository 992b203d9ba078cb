import { MetadataError } from './error';

function encodingOf(bytes: Uint8Array): string {
  const [first, second, third] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  const declared = /<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 1000)))?.[1];
  // Bytes in which the declaration can be read as ASCII are not UTF-16, whatever it says.
  return !declared || /^(utf-?(8|16)|unicode|(us-)?ascii)/i.test(declared) ? 'utf-8' : declared;
}

function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    // Without `stream`, Node 20 reads Windows-1252 as ISO-8859-1.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** The text of a file, with \n for each line end. It refuses rather than guess at a name's letters. */
export function decodeMetadata(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const text = decodeAs(encoding, bytes);
  if (text === undefined ? !encoding.startsWith('utf-16') && bytes.includes(0) : text.includes('\0')) {
    throw new MetadataError(
      'not-metadata',
      'This is a binary file, not XML. Choose the metadata file that your software exports.',
    );
  }
  if (text === undefined) {
    throw new MetadataError(
      'encoding',
      `This file cannot be read as ${encoding.toUpperCase()}. Save it as UTF-8, or name its true encoding in the XML declaration.`,
    );
  }
  if (!encoding.startsWith('utf-') && /[^\0-\x7f]/.test(text) && decodeAs('utf-8', bytes) !== undefined) {
    throw new MetadataError(
      'encoding',
      `This file declares ${encoding}, but its bytes look like UTF-8, so names could be garbled. Correct the XML declaration.`,
    );
  }
  return text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
}
