import { MetadataError } from '../error';
import { joinText } from '../xml/large-text';
import type { Range } from '../xml/tree';

/** A text made from another, with the way back to that one's offsets. */
export interface DerivedText {
  text: string;
  originalOffset: (offset: number) => number;
}

/** The text with `filler` for each cut. The cuts are in order and do not overlap. */
export function cutOut(text: string, cuts: Range[], filler: (cut: Range) => string = () => ''): DerivedText {
  if (cuts.length === 0) return { text, originalOffset: (offset) => offset };
  const pieces: string[] = [];
  const shifts = [{ from: 0, by: 0 }];
  let [read, written] = [0, 0];
  for (const cut of cuts) {
    const [kept, fill] = [text.slice(read, cut.start), filler(cut)];
    pieces.push(kept, fill);
    [read, written] = [cut.end, written + kept.length + fill.length];
    shifts.push({ from: written, by: read - written });
  }
  return {
    text: joinText([...pieces, text.slice(read)]),
    originalOffset(offset) {
      let [low, high] = [0, shifts.length - 1];
      while (low < high) {
        const middle = Math.ceil((low + high) / 2);
        if ((shifts[middle]?.from ?? 0) <= offset) low = middle;
        else high = middle - 1;
      }
      return offset + (shifts[low]?.by ?? 0);
    },
  };
}

/** Runs a reader on the derived text. What it refuses has its place in the original. */
export function readDerived<Result>({ text, originalOffset }: DerivedText, read: (text: string) => Result): Result {
  try {
    return read(text);
  } catch (error) {
    if (!(error instanceof MetadataError)) throw error;
    throw new MetadataError(error.code, error.message, originalOffset(error.offset));
  }
}
