/** From this length on, a text and a copy of it would not fit a heap of 512 MB. */
const large = 96 * 2 ** 20;
const pieceLength = 2 ** 20;

/**
 * The text that `convert` makes of a large input, piece by piece. Node keeps it outside the JavaScript heap. Undefined
 * for a smaller input, and in a browser.
 */
export function convertLarge(length: number, convert: (start: number, end: number) => string): string | undefined {
  const { Buffer } = globalThis as { Buffer?: BufferConstructor };
  if (length < large || !Buffer) return undefined;
  const units = Buffer.allocUnsafe(2 * length);
  let size = 0;
  for (let start = 0; start < length; start += pieceLength)
    size += units.write(convert(start, Math.min(length, start + pieceLength)), size, 'utf16le');
  return units.toString('utf16le', 0, size);
}
