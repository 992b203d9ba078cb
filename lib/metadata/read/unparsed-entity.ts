import type { DerivedText } from './derived-text';
import { assertEntitySize } from './entity-size';
import { buildTree } from './parse';
import { childrenAt, namespaceOf, perElement, type XmlElement } from '../xml/tree';
import { escapeAttribute } from '../xml/serialise';

/** One EntityDescriptor of a file, found but not yet parsed. */
export interface UnparsedEntity {
  /** The text of the whole file. */
  source: string;
  /** Its attributes, range and ancestors. Within an aggregate it has no content. */
  shell: XmlElement;
}

/** The entity as the file writes it. */
export function ownText({ source, shell }: UnparsedEntity): string {
  return source.slice(shell.range.start, shell.range.end);
}

/**
 * The prefixes that a text may use, if in doubt too many. A prefix counts in values and text as well, where only a schema could tell a qualified name,
 * such as that of an `xsi:type`, from other words.
 */
function prefixesIn(text: string): Set<string> {
  const prefixes = new Set<string>();
  const spelt = text.replace(/&#(x[\da-fA-F]+|\d+);/g, (_, code: string) =>
    String.fromCharCode(Number(code.replace('x', '0x'))),
  );
  for (const [, prefix = ''] of spelt.matchAll(/[<>[ \t\n\r"']([^<>[ \t\n\r"':=]+):/g)) prefixes.add(prefix);
  if (/<[^ \t\n\r/<>:!?]+[ \t\n\r/>]|:type\s*=\s*["'][^:"']*["']/.test(text)) prefixes.add('');
  return prefixes;
}

/** `own` starts with the entity's start tag, which gains the ancestors' declarations that `own` needs. */
export function standalone({ shell }: UnparsedEntity, own: string): DerivedText {
  const declarations = [...prefixesIn(own)]
    .map((prefix) => {
      const uri = !shell.declarations.has(prefix) && namespaceOf(shell, prefix);
      return uri ? ` xmlns${prefix && ':'}${prefix}="${escapeAttribute(uri)}"` : '';
    })
    .join('');
  const at = shell.nameRange.end - shell.range.start;
  return {
    text: own.slice(0, at) + declarations + own.slice(at),
    originalOffset: (offset) => shell.range.start + Math.max(Math.min(offset, at), offset - declarations.length),
  };
}

/** The entity as a document: its own text, and the inherited namespace declarations that it needs. */
export function entityDocument(entity: UnparsedEntity): string {
  return standalone(entity, ownText(entity)).text;
}

/** The entity's tree, with its ancestors and the file's own offsets. Refuses one that is too large or too deep. */
export function parseEntity(entity: UnparsedEntity): XmlElement {
  const { shell } = entity;
  if (!shell.parent) return shell;
  assertEntitySize(ownText(entity), shell.range.start);
  return Object.assign(buildTree(entity.source, shell.range, shell.parent), { textBefore: shell.textBefore });
}

const extensionsOf = perElement((element) => childrenAt(element, 'md:Extensions'));

/** What lies at this path in an element's Extensions. The lookup is cached, since thousands of entities ask their group. */
export function inExtensions(element: XmlElement, ...path: string[]): XmlElement[] {
  return extensionsOf(element).flatMap((extensions) => childrenAt(extensions, ...path));
}
