import type { XmlElement } from './tree';

/**
 * Works a fact out once for each element, so that thousands of siblings can ask it of their parent. The element keeps
 * it: in a WeakMap, whole trees would outlive V8's quick collections.
 */
export function perElement<Fact>(find: (element: XmlElement) => Fact): (element: XmlElement) => Fact {
  return (element) => {
    const facts = (element.facts ??= new Map());
    if (!facts.has(find)) facts.set(find, find(element));
    return facts.get(find) as Fact;
  };
}
