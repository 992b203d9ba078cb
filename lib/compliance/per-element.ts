import type { XmlElement } from '@/lib/metadata/tree';

/** Works a fact out once for each element, so that thousands of siblings can ask it of their parent. */
export function perElement<Fact>(find: (element: XmlElement) => Fact): (element: XmlElement) => Fact {
  const known = new WeakMap<XmlElement, Fact>();
  return (element) => {
    if (!known.has(element)) known.set(element, find(element));
    return known.get(element) as Fact;
  };
}
