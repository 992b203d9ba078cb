import { childrenAt, descendants, valueOf, type XmlElement } from '@/lib/metadata/tree';

/** The versions of each localised element under one parent. A logo needs no language. */
export function versions({ root }: { root: XmlElement }): XmlElement[][] {
  return descendants(root).flatMap((parent) =>
    [...new Set(parent.children.map(({ name }) => name))]
      .filter((name) => /^(mdui:(DisplayName|Description|Keywords|\w+URL)|md:(Organization\w+|Service\w+))$/.test(name))
      .map((name) => childrenAt(parent, name)),
  );
}

export function languageOf(element: XmlElement): string | undefined {
  try {
    return new Intl.Locale(valueOf(element, 'xml:lang') ?? '').language;
  } catch {
    return undefined;
  }
}
