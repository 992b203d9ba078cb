import { diffArrays } from 'diff';
import { escapeAttribute, escapeText } from '../xml/serialise';
import type { XmlElement } from '../xml/tree';
import { plainAttributes, plainText } from './plain-values';

/** The element in one fixed layout, for comparing. An embedded logo is shown as its digest. */
export function xmlLines(element: XmlElement, indent = ''): string[] {
  const pairs = plainAttributes(element).map(([name, value]) => ` ${name}="${escapeAttribute(value)}"`);
  const [start, end] = [`${indent}<${element.name}${pairs.join('')}`, `</${element.name}>`];
  const text = escapeText(plainText(element));
  const isWrapped = element.name.startsWith('ds:') && text.length > 64;
  if (element.children.length === 0 && !isWrapped) return [text ? `${start}>${text}${end}` : `${start}/>`];
  return [
    `${start}>`,
    ...(text.match(/[^]{1,64}/gu) ?? []).map((line) => `${indent}  ${line}`),
    ...element.children.flatMap((child) => xmlLines(child, `${indent}  `)),
    indent + end,
  ];
}

/** A line on each side, or on one. A number stands for so many equal lines that are left out. */
export type DiffRow = { left: string | null; right: string | null } | number;

const context = 3;

export function sideBySide(before: XmlElement, after: XmlElement): DiffRow[] {
  const [old, next] = [xmlLines(before), xmlLines(after)];
  const parts = diffArrays(old, next, { maxEditLength: 4000 }) ?? [
    { value: old, removed: true, added: false },
    { value: next, removed: false, added: true },
  ];
  return parts.flatMap(({ value, added, removed }, index): DiffRow[] => {
    const [previous, following] = [parts[index - 1], parts[index + 1]];
    if (removed && following?.added) return [];
    if (added || removed) {
      const [left, right] = added ? [previous?.removed ? previous.value : [], value] : [value, []];
      const length = Math.max(left.length, right.length);
      return Array.from({ length }, (_, row) => ({ left: left[row] ?? null, right: right[row] ?? null }));
    }
    const rows = value.map((line) => ({ left: line, right: line }));
    const [head, tail] = [previous ? context : 0, following ? context : 0];
    const skipped = rows.length - head - tail;
    return skipped > 1 ? [...rows.slice(0, head), skipped, ...rows.slice(rows.length - tail)] : rows;
  });
}
