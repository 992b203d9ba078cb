import { contentModel } from '../schema/model';
import { joinText } from '../xml/large-text';
import { escapeAttribute, escapeText } from '../xml/serialise';
import { attribute, childrenAt, type Range, type XmlAttribute, type XmlElement } from '../xml/tree';
import { element, type Layout, type NewElement, speller, writeElement } from './new-element';
import { commentsIn } from '../xml/scan-tags';

interface Edit extends Range {
  text: string;
}

/** These elements are not valid without a child. */
const containers = ['md:Extensions', 'mdattr:EntityAttributes'];

/** Changes a document in terms of its tree, and leaves every other character as it was. */
export class TextEditor {
  #edits: Edit[] = [];
  /** Marks what attempts have changed: the character at n as 2n + 1, and the gap before it as 2n. */
  #touched: Uint8Array | undefined;

  /** The nodes passed to the methods must have been parsed from this text. */
  constructor(private readonly source: string) {}

  /** Makes all of these changes or, where one would touch what an earlier change did, none. */
  attempt(change: () => void): boolean {
    const touched = (this.#touched ??= new Uint8Array(2 * this.source.length + 1));
    const earlier = this.#edits.length;
    change();
    const spans = this.#edits
      .slice(earlier)
      .map(({ start, end }) => touched.subarray(2 * start + Number(start < end), 2 * end + Number(start === end)));
    if (spans.some((span) => span.includes(1))) this.#edits.length = earlier;
    else for (const span of spans) span.fill(1);
    return this.#edits.length > earlier;
  }

  result(): string {
    let at = 0;
    const pieces = [];
    for (const edit of this.#edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      pieces.push(this.source.slice(at, edit.start), edit.text);
      at = Math.max(at, edit.end);
    }
    return joinText([...pieces, this.source.slice(at)]);
  }

  /** Also removes the node's line if nothing else is on it, and a container that would be left empty. */
  remove(node: XmlElement | XmlAttribute): void {
    const { start, end } = node.range;
    if (!('children' in node)) this.#replace({ start: this.#skipBack(start, /\s/), end }, '');
    else if (node.parent?.children.length === 1 && containers.includes(node.parent.name)) this.remove(node.parent);
    else {
      const newline = this.#matchAt(/[ \t]*\n/y, end) ? this.#newlineBefore(node) : '';
      this.#replace({ start: start - newline.length, end }, '');
    }
  }

  /** For an edit in a view that does not show comments: those inside the element take its place. */
  removeKeepingComments(target: XmlElement): void {
    const comments = commentsIn(this.source.slice(target.range.start, target.range.end));
    if (comments.length > 0) this.#replace(target.range, comments.join(this.#newlineBefore(target)));
    else this.remove(target);
  }

  setText(target: XmlElement, text: string): void {
    this.#setContent(target, (written) => commentsIn(written).join('') + escapeText(text));
  }

  /** Works on the content as it is written, so that its layout stays. */
  deleteFromText(target: XmlElement, pattern: RegExp): void {
    this.#setContent(target, (written) => written.replace(pattern, ''));
  }

  setValue(target: XmlElement | XmlAttribute, value: string): void {
    if ('children' in target) {
      this.setText(target, value);
      return;
    }
    const { start, end } = target.range;
    const quote = this.source.charAt(end - 1);
    const escaped = escapeAttribute(value).replaceAll(quote, quote === '"' ? '&quot;' : '&apos;');
    this.#replace({ start: this.source.indexOf(quote, start) + 1, end: end - 1 }, escaped);
  }

  setAttribute(target: XmlElement, name: string, value: string): void {
    const present = attribute(target, name);
    if (present) {
      this.setValue(present, value);
      return;
    }
    const names = speller(target);
    const pair = ` ${names.spell(name, true)}="${escapeAttribute(value)}"`;
    const at = target.attributes.at(-1)?.range.end ?? target.nameRange.end;
    this.#replace({ start: at, end: at }, names.declared() + pair);
  }

  /** Puts new elements where the schema wants them, below `owner` at this path. Missing elements of the path are created. */
  insert(owner: XmlElement, path: string[], added: NewElement[]): void {
    const [next, ...rest] = path;
    const [container] = next ? childrenAt(owner, next) : [];
    if (container) this.insert(container, rest, added);
    else if (next)
      this.insert(
        owner,
        [],
        path.reduceRight((inner, name) => [element(name, {}, inner)], added),
      );
    else if (owner.children.length > 0) for (const one of added) this.#insertChild(owner, one);
    else {
      const layout = this.#layoutIn(owner);
      const lines = added.map((one) => layout.newline + writeElement(one, owner, layout));
      this.#setContent(owner, (written) => written.trimEnd() + lines.join('') + this.#newlineBefore(owner));
    }
  }

  replace(target: XmlElement, replacement: NewElement): void {
    const parent = target.parent ?? target;
    this.#replace(target.range, writeElement(replacement, parent, this.#layoutIn(parent)));
  }

  reorder(parent: XmlElement): void {
    inSchemaOrder(parent).forEach(({ range }, index) => {
      const place = parent.children[index]?.range;
      if (place && place !== range) this.#replace(place, this.source.slice(range.start, range.end));
    });
  }

  #insertChild(parent: XmlElement, added: NewElement): void {
    const layout = this.#layoutIn(parent);
    const at = predecessor(parent, added.name)?.range.end ?? this.#startTagEnd(parent);
    this.#replace({ start: at, end: at }, layout.newline + writeElement(added, parent, layout));
  }

  #setContent(target: XmlElement, change: (written: string) => string): void {
    const start = this.#startTagEnd(target);
    if (start === target.range.end) {
      const name = this.source.slice(target.nameRange.start + 1, target.nameRange.end);
      this.#replace({ start: start - 2, end: start }, `>${change('')}</${name}>`);
    } else {
      const end = this.source.lastIndexOf('<', target.range.end - 1);
      this.#replace({ start, end }, change(this.source.slice(start, end)));
    }
  }

  #layoutIn(parent: XmlElement): Layout {
    const outer = this.#newlineBefore(parent);
    const [child] = parent.children;
    if (!child) {
      const step = parent.parent ? this.#layoutIn(parent.parent).step : '';
      return { newline: outer && outer + step, step: outer && step };
    }
    const newline = this.#newlineBefore(child);
    return { newline, step: newline && (newline.slice(Math.max(outer.length, 1)) || '  ') };
  }

  /** The line break and the indent before an element that starts its line. Otherwise nothing. */
  #newlineBefore({ range }: XmlElement): string {
    const start = this.#skipBack(range.start, /[ \t]/) - 1;
    return this.source[start] === '\n' ? this.source.slice(start, range.start) : '';
  }

  #skipBack(from: number, character: RegExp): number {
    let at = from;
    while (character.test(this.source.charAt(at - 1))) at--;
    return at;
  }

  #startTagEnd({ nameRange }: XmlElement): number {
    return nameRange.end + this.#matchAt(/(?:[^>"']*(?:"[^"]*"|'[^']*'))*[^>"']*>/y, nameRange.end).length;
  }

  #matchAt(sticky: RegExp, at: number): string {
    sticky.lastIndex = at;
    return sticky.exec(this.source)?.[0] ?? '';
  }

  #replace({ start, end }: Range, text: string): void {
    if (text !== this.source.slice(start, end)) this.#edits.push({ start, end, text });
  }
}

/** The place of a child in its parent's content model, counted from 0. -1 where the model has none for it. */
function rank(parent: XmlElement, name: string): number {
  const slots = (contentModel[parent.name]?.children ?? '').split(' ').map((slot) => slot.split(/[|?*+]/));
  const named = slots.findIndex((names) => names.includes(name));
  return named >= 0 ? named : slots.findIndex((names) => names.includes('other'));
}

/** The child after which a new one belongs: the last of its own name, or else the last that may precede it. */
function predecessor(parent: XmlElement, name: string): XmlElement | undefined {
  const own = rank(parent, name);
  return (
    parent.children.findLast((child) => child.name === name) ??
    parent.children.findLast((child) => rank(parent, child.name) <= own)
  );
}

/** Children of one kind keep their order, which can carry meaning. One that has no place stays with the one before. */
function inSchemaOrder(parent: XmlElement): XmlElement[] {
  let last = 0;
  return parent.children
    .map((child) => {
      const own = rank(parent, child.name);
      return { child, place: own < 0 ? last : (last = own) };
    })
    .sort((a, b) => a.place - b.place)
    .map(({ child }) => child);
}
