const references: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '"': '&quot;',
  '\t': '&#x9;',
  '\n': '&#xA;',
  '\r': '&#xD;',
};

/** A start tag as Canonical XML writes it, for attributes without a prefix. `prefixes` are declared on it. */
export function startTag(name: string, prefixes: Record<string, string>, attributes: Record<string, string>): string {
  const write = (pairs: Record<string, string>, lead: string): string[] =>
    Object.entries(pairs)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(
        ([key, value]) =>
          `${lead}${key}="${value.replace(/[&<"\t\n\r]/g, (character) => references[character] ?? character)}"`,
      );
  return `<${[name, ...write(prefixes, 'xmlns:'), ...write(attributes, '')].join(' ')}>`;
}
