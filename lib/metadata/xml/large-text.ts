/** From this length on, a text and a copy of it would not fit a heap of 512 MB. */
const large = 96 * 2 ** 20;
const pieceLength = 2 ** 20;

/** Joins a large text outside the JavaScript heap. Returns undefined for a smaller text, and in a browser. */
function joinLarge(longest: number, pieces: Iterable<string>): string | undefined {
  const { Buffer } = globalThis as { Buffer?: BufferConstructor };
  if (longest < large || !Buffer) return undefined;
  const units = Buffer.allocUnsafe(2 * longest);
  let size = 0;
  for (const piece of pieces) size += units.write(piece, size, 'utf16le');
  return units.toString('utf16le', 0, size);
}

/** The pieces as one text, which takes none of the heap if it is large. */
export function joinText(pieces: string[]): string {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  return joinLarge(length, pieces) ?? pieces.join('');
}

/** The text that `convert` makes of a large input, piece by piece. Undefined where there is no need for that. */
export function convertLarge(length: number, convert: (start: number, end: number) => string): string | undefined {
  function* pieces(): Generator<string> {
    for (let start = 0; start < length; start += pieceLength)
      yield convert(start, Math.min(length, start + pieceLength));
  }
  return joinLarge(length, pieces());
}
