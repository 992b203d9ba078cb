import { descendants, perElement, valueOf, type XmlElement } from '@/lib/metadata/xml/tree';

/** Some policies hold only the texts that people read to their language rules, others all that can have xml:lang. */
export type Reach = 'texts' | 'all';

const texts = 'mdui:(DisplayName|Description|Keywords|\\w+URL)|md:(Organization\\w+|Service\\w+)';
const localised = { texts: new RegExp(`^(${texts})$`), all: new RegExp(`^(${texts}|mdui:Logo|mdrpi:\\w+Policy)$`) };

export type Versions = [XmlElement, ...XmlElement[]];

function findVersions(root: XmlElement, reach: Reach): Versions[] {
  const all: Versions[] = [];
  for (const { children } of descendants(root)) {
    if (children.length === 0) continue;
    const byName = new Map<string, Versions>();
    for (const child of children)
      if (localised[reach].test(child.name) && !byName.get(child.name)?.push(child)) byName.set(child.name, [child]);
    all.push(...byName.values());
  }
  return all;
}

const versionsIn = {
  texts: perElement((root) => findVersions(root, 'texts')),
  all: perElement((root) => findVersions(root, 'all')),
};

/** The versions of each localised element under one parent. */
export function versions({ root }: { root: XmlElement }, reach: Reach): Versions[] {
  return versionsIn[reach](root);
}

/** The primary language of its tag, as it is written: consumers do not take eng for en. Undefined where it has no tag that BCP 47 allows. */
export function languageOf(element: XmlElement): string | undefined {
  return /^([a-z]{2,8})(-[a-z\d]{1,8})*$/i.exec(valueOf(element, 'xml:lang') ?? '')?.[1]?.toLowerCase();
}
