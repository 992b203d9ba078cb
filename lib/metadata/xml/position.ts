/** The index of the last of these ascending numbers that is not above the value. */
export function lastAtMost(ascending: number[], value: number): number {
  let [low, high] = [0, ascending.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((ascending[middle] ?? 0) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Turns offsets in this text into lines and columns, both counted from 1. */
export function positionsIn(text: string): (offset: number) => { line: number; column: number } {
  const starts = [0];
  for (let end = text.indexOf('\n'); end !== -1; end = text.indexOf('\n', end + 1)) starts.push(end + 1);
  return (offset) => {
    const index = lastAtMost(starts, offset);
    return { line: index + 1, column: offset - (starts[index] ?? 0) + 1 };
  };
}

/** A place in a text, or the step to it from the text's start. */
export interface Place {
  offset: number;
  line: number;
  column: number;
}

/** The place that `to` would have if the text started at `from`. */
export function stepBetween(from: Place, to: Place): Place {
  const column = to.line === from.line ? to.column - from.column + 1 : to.column;
  return { offset: to.offset - from.offset, line: to.line - from.line + 1, column };
}

export function placeAfter(origin: Place, step: Place): Place {
  const column = step.line === 1 ? origin.column + step.column - 1 : step.column;
  return { offset: origin.offset + step.offset, line: origin.line + step.line - 1, column };
}
