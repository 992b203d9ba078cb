import { steering } from './printable';

/** JSON to stand at this depth. It escapes more than JSON requires, because it may be shown in a terminal. */
export function indentedJson(value: unknown, depth: number): string {
  return JSON.stringify(value, null, 2)
    .replace(/[^\n -~]+/g, (others) =>
      others.replace(steering, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`),
    )
    .replaceAll('\n', `\n${'  '.repeat(depth)}`);
}

/** Writes an array at this depth item by item, with `head` before it. */
export function jsonList(head: string, depth: number): { add(item: unknown): string; end(): string } {
  let empty = true;
  return {
    add(item) {
      const before = empty ? `${head}[` : ',';
      empty = false;
      return `${before}\n${'  '.repeat(depth + 1)}${indentedJson(item, depth + 1)}`;
    },
    end: () => (empty ? `${head}[]` : `\n${'  '.repeat(depth)}]`),
  };
}
