/** Offsets into the decoded text, in UTF-16 code units. `end` is exclusive. */
export interface Range {
  start: number;
  end: number;
}

export interface XmlAttribute {
  /** Bare without a namespace, with the conventional prefix of a known one (`xml:lang`), otherwise `{uri}local`. */
  name: string;
  namespace: string;
  localName: string;
  value: string;
  range: Range;
}

export interface XmlElement {
  /** With the conventional prefix of a known namespace (`md:Organization`), otherwise `{uri}local`. */
  name: string;
  namespace: string;
  localName: string;
  /** Without namespace declarations. */
  attributes: XmlAttribute[];
  /** The namespaces that this element itself declares, by prefix. The default one has the prefix ''. */
  declarations: ReadonlyMap<string, string>;
  children: XmlElement[];
  parent: XmlElement | undefined;
  /** All character data directly inside, with references and CDATA resolved, not trimmed. */
  text: string;
  /** The part of the parent's text that stands between the sibling before and this element. */
  textBefore: string;
  range: Range;
  /** The `<` and the name in the start tag. */
  nameRange: Range;
  /** The results that `perElement` has cached for this element, by the function that computed them. */
  facts?: Map<unknown, unknown>;
}

export function attribute(element: XmlElement, name: string): XmlAttribute | undefined {
  return element.attributes.find((candidate) => candidate.name === name);
}

/** The elements at the end of this path of child names. */
export function childrenAt(element: XmlElement, ...path: string[]): XmlElement[] {
  let found = [element];
  for (const name of path) {
    const owners = found;
    found = [];
    for (const { children } of owners) for (const child of children) if (child.name === name) found.push(child);
  }
  return found;
}

function collect(element: XmlElement, names: string[] | undefined, found: XmlElement[]): XmlElement[] {
  if (!names || names.includes(element.name)) found.push(element);
  for (const child of element.children) collect(child, names, found);
  return found;
}

/** In document order, the element itself first. With names, only those. */
export function descendants(element: XmlElement, ...names: string[]): XmlElement[] {
  return collect(element, names.length > 0 ? names : undefined, []);
}

export function namespaceOf(element: XmlElement, prefix: string): string | undefined {
  return element.declarations.get(prefix) ?? (element.parent && namespaceOf(element.parent, prefix));
}

export function valueOf(element: XmlElement, name: string): string | undefined {
  return attribute(element, name)?.value;
}

/** As XML Schema collapses white space. Other space characters stay. */
export function collapse(text: string): string {
  if (!/[ \t\n\r]/.test(text)) return text;
  return text.replace(/[ \t\n\r]+/g, ' ').replace(/^ | $/g, '');
}

/** Names each element and attribute by its place below this root, whatever the prefixes and the layout. */
export function pathsIn(root: XmlElement): (node: XmlElement | XmlAttribute) => string {
  const steps = new Map<XmlElement | XmlAttribute, { owner: XmlElement; step: string }>();
  for (const owner of descendants(root)) {
    const counts = new Map<string, number>();
    for (const at of owner.attributes) steps.set(at, { owner, step: `@${at.name}` });
    for (const child of owner.children) {
      const count = (counts.get(child.name) ?? 0) + 1;
      counts.set(child.name, count);
      steps.set(child, { owner, step: `${child.name}[${count}]` });
    }
  }
  return function pathOf(node): string {
    const place = steps.get(node);
    return place ? `${pathOf(place.owner)}/${place.step}` : '';
  };
}

/**
 * Computes a value once for each element, so that thousands of siblings can ask their parent for it. The element holds
 * the value: in a WeakMap, whole trees would outlive V8's quick collections.
 */
export function perElement<Fact>(find: (element: XmlElement) => Fact): (element: XmlElement) => Fact {
  return (element) => {
    const facts = (element.facts ??= new Map());
    if (!facts.has(find)) facts.set(find, find(element));
    return facts.get(find) as Fact;
  };
}
