import { conventionalPrefixes, namespaces, resolveName } from './namespaces';
import { collapse, descendants, type XmlElement } from './tree';

const references: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

export function escapeText(text: string): string {
  return text.replace(/[&<>\r]/g, (character) => references[character] ?? character);
}

export function escapeAttribute(value: string): string {
  return value.replace(/[&<"\t\n\r]/g, (character) => references[character] ?? character);
}

/** Writes an element with conventional prefixes, all declared on it. Other namespaces get ns1, ns2 and so on. */
export function serialise(root: XmlElement): string {
  const used = new Map<string, string>();
  let foreign = 0;
  function qualify({ name, namespace, localName }: Pick<XmlElement, 'name' | 'namespace' | 'localName'>): string {
    if (!namespace || namespace === namespaces.xml) return name;
    const prefix = used.get(namespace) ?? conventionalPrefixes.get(namespace) ?? `ns${++foreign}`;
    used.set(namespace, prefix);
    return `${prefix}:${localName}`;
  }
  const tags = new Map(
    descendants(root).map((element) => {
      const name = qualify(element);
      const attributes = element.attributes.map((attribute) => {
        const value =
          attribute.name === 'xsi:type' ? qualify(resolveName(element, collapse(attribute.value))) : attribute.value;
        return ` ${qualify(attribute)}="${escapeAttribute(value)}"`;
      });
      return [element, { name, attributes: attributes.join('') }];
    }),
  );
  const declarations = [...used].map(([uri, prefix]) => `\n    xmlns:${prefix}="${escapeAttribute(uri)}"`).join('');

  function write(element: XmlElement, indent: string): string {
    const { name = '', attributes = '' } = tags.get(element) ?? {};
    const { children, text } = element;
    const start = `<${name}${attributes}${element === root ? declarations : ''}`;
    if (children.length === 0) return text ? `${start}>${escapeText(text)}</${name}>` : `${start}/>`;
    if (collapse(text) === '')
      return `${start}>${children.map((child) => `\n${indent}  ${write(child, `${indent}  `)}`).join('')}\n${indent}</${name}>`;
    const rest = text.slice(children.reduce((length, child) => length + child.textBefore.length, 0));
    return `${start}>${children.map((child) => escapeText(child.textBefore) + write(child, indent)).join('')}${escapeText(rest)}</${name}>`;
  }
  return write(root, '');
}

const containers = ['md:Extensions', 'mdattr:EntityAttributes', 'ds:X509Data'];

/** Takes out the matching elements, and the containers that this leaves empty. */
export function prune(element: XmlElement, matches: (candidate: XmlElement) => boolean): void {
  function stays(child: XmlElement): boolean {
    if (matches(child)) return false;
    const had = child.children.length;
    prune(child, matches);
    return had === 0 || child.children.length > 0 || !containers.includes(child.name);
  }
  // The text before an element that goes belongs to the parent, and stays.
  let carried = '';
  element.children = element.children.filter((child) => {
    carried += child.textBefore;
    if (!stays(child)) return false;
    [child.textBefore, carried] = [carried, ''];
    return true;
  });
}

/** As metadata writes a time: in UTC, to the second. */
export function dateTime(date: Date): string {
  return date.toISOString().replace(/\.\d+Z$/, 'Z');
}
