import { parseXml } from '@/lib/metadata/read/parse';
import { descendants } from '@/lib/metadata/xml/tree';

/** Random choices that are the same on every run. */
export function seeded(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const values = [
  '',
  ' ',
  '%',
  'x',
  'a b',
  '-1',
  '0',
  '1',
  ' 1 ',
  '+1',
  '1.5',
  '65536',
  'TRUE',
  'é',
  'a:',
  '2030-02-30',
  '2030-01-01T00:00:00',
  'PT',
  'P1D',
  'en_ZA',
  'http://a b',
  'https://a:b/',
  'AAA=',
];

/** One element or attribute of this text dropped, doubled, moved or mistyped. The result may be malformed. */
export function mutate(text, { pick, below }) {
  const elements = descendants(parseXml(text));
  const slice = ({ range }) => text.slice(range.start, range.end);
  const put = ({ range }, replacement) => text.slice(0, range.start) + replacement + text.slice(range.end);
  const nameOf = ({ nameRange }) => text.slice(nameRange.start + 1, nameRange.end);
  const move = ({ range: { start, end } }, to, moved) =>
    to <= start
      ? text.slice(0, to) + moved + text.slice(to, start) + text.slice(end)
      : text.slice(0, start) + text.slice(end, to) + moved + text.slice(Math.max(to, end));

  // By name first, so that rare kinds are hit as often as common ones.
  const anyKind = (nodes) => {
    const name = pick([...new Set(nodes.map((node) => node.name))]);
    return pick(nodes.filter((node) => node.name === name));
  };
  const element = anyKind(elements.slice(1));
  const at = anyKind(elements.flatMap(({ attributes }) => attributes));
  const leaf = anyKind(elements.filter(({ children }) => children.length === 0));
  const other = pick(elements.slice(1));
  const [own, name, value] = [slice(element), nameOf(element), pick(values)];
  const rename = (to) => put(element, `<${to}${own.slice(name.length + 1).replace(/<\/[^<]*$/, `</${to}>`)}`);
  const [kind, subject, change] = pick([
    ['element dropped', element, () => put(element, '')],
    ['element doubled', element, () => put(element, own + own)],
    ['element moved', element, () => move(element, pick(element.parent.children).range[pick(['start', 'end'])], own)],
    ['element moved', element, () => move(element, other.range.start, own)],
    ['element mistyped', element, () => rename(below(2) ? `${name}x` : nameOf(other))],
    [
      'element mistyped',
      leaf,
      () =>
        put(
          leaf,
          slice(leaf).replace(/>[^]*<|\/>$/, (end) => (end === '/>' ? `>${value}</${nameOf(leaf)}>` : `>${value}<`)),
        ),
    ],
    ['attribute dropped', at, () => put(at, '')],
    [
      'attribute doubled',
      at,
      () => `${text.slice(0, other.nameRange.end)} ${slice(at)}${text.slice(other.nameRange.end)}`,
    ],
    ['attribute moved', at, () => move(at, other.nameRange.end, ` ${slice(at)}`)],
    ['attribute mistyped', at, () => put(at, slice(at).replace(/\s*=/, 'x='))],
    ['attribute mistyped', at, () => put(at, slice(at).replace(/=[^]*/, `="${value}"`))],
  ]);
  return { kind, subject: subject.name, text: change() };
}
