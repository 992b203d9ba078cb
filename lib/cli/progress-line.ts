const quietMs = 1000;
const intervalMs = { terminal: 100, log: 5000 };
const eraseLine = '\r\x1b[K';

export interface ProgressLine {
  /** Call it often: it decides when to write. The line must be printable ASCII. */
  show(line: string): void;
  /** Makes room for other output on the same terminal. The next `show` draws the line again. */
  clear(): void;
}

type Stream = { write(text: string): unknown; isTTY?: boolean; columns?: number };

/** It reads the clock and sets no timer, because parsing would keep a timer from firing. */
export function progressLine(stream: Stream, now: () => number = () => performance.now()): ProgressLine {
  const terminal = stream.isTTY && process.env.TERM !== 'dumb';
  let due = now() + quietMs;
  let drawn = false;
  return {
    show(line) {
      if (now() < due) return;
      due = now() + (terminal ? intervalMs.terminal : intervalMs.log);
      drawn = Boolean(terminal);
      // A line that wraps could not be erased.
      stream.write(terminal ? eraseLine + line.slice(0, (stream.columns || 80) - 1) : `${line}\n`);
    },
    clear() {
      if (!drawn) return;
      stream.write(eraseLine);
      [drawn, due] = [false, 0];
    },
  };
}
