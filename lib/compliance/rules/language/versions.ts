import { valueOf, descendants, type XmlElement } from '@/lib/metadata/tree';

/** Some policies hold only the texts that people read to their language rules, others all that can have xml:lang. */
export type Reach = 'texts' | 'all';

const texts = 'mdui:(DisplayName|Description|Keywords|\\w+URL)|md:(Organization\\w+|Service\\w+)';
const localised = { texts: new RegExp(`^(${texts})$`), all: new RegExp(`^(${texts}|mdui:Logo|mdrpi:\\w+Policy)$`) };

export type Versions = [XmlElement, ...XmlElement[]];

/** The versions of each localised element under one parent. */
export function versions({ root }: { root: XmlElement }, reach: Reach): Versions[] {
  return descendants(root).flatMap(({ children }) => {
    const byName = new Map<string, Versions>();
    for (const child of children.filter(({ name }) => localised[reach].test(name)))
      if (!byName.get(child.name)?.push(child)) byName.set(child.name, [child]);
    return [...byName.values()];
  });
}

/** The primary language of its tag. Undefined where it has no tag that BCP 47 allows. */
export function languageOf(element: XmlElement): string | undefined {
  const tag = valueOf(element, 'xml:lang') ?? '';
  if (/^[a-z]{2}$/.test(tag)) return tag;
  try {
    return new Intl.Locale(tag).language;
  } catch {
    return undefined;
  }
}
