import { MetadataError } from '../error';
import { joinText } from '../xml/large-text';
import { lastAtMost } from '../xml/position';
import type { Range } from '../xml/tree';

/** A text made from another, with a mapping back to the original's offsets. */
export interface DerivedText {
  text: string;
  originalOffset: (offset: number) => number;
}

/** The text with `filler` for each cut. The cuts are in order and do not overlap. */
export function cutOut(text: string, cuts: Range[], filler: (cut: Range) => string = () => ''): DerivedText {
  if (cuts.length === 0) return { text, originalOffset: (offset) => offset };
  const pieces: string[] = [];
  const [starts, shifts] = [[0], [0]];
  let [read, written] = [0, 0];
  for (const cut of cuts) {
    const [kept, fill] = [text.slice(read, cut.start), filler(cut)];
    pieces.push(kept, fill);
    [read, written] = [cut.end, written + kept.length + fill.length];
    starts.push(written);
    shifts.push(read - written);
  }
  return {
    text: joinText([...pieces, text.slice(read)]),
    originalOffset: (offset) => offset + (shifts[lastAtMost(starts, offset)] ?? 0),
  };
}

/** Runs a reader on the derived text. An error that it throws points into the original. */
export function readDerived<Result>({ text, originalOffset }: DerivedText, read: (text: string) => Result): Result {
  try {
    return read(text);
  } catch (error) {
    if (!(error instanceof MetadataError)) throw error;
    throw new MetadataError(error.code, error.message, originalOffset(error.offset));
  }
}
