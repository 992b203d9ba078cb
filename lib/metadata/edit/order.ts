import { contentModel } from '../schema/model';
import type { XmlElement } from '../xml/tree';

/** The place of a child in its parent's content model, counted from 0. -1 where the model has none for it. */
function rank(parent: XmlElement, name: string): number {
  const slots = (contentModel[parent.name]?.children ?? '').split(' ').map((slot) => slot.split(/[|?*+]/));
  const named = slots.findIndex((names) => names.includes(name));
  return named >= 0 ? named : slots.findIndex((names) => names.includes('other'));
}

/** The child after which a new one belongs: the last of its own name, or else the last that may precede it. */
export function predecessor(parent: XmlElement, name: string): XmlElement | undefined {
  const own = rank(parent, name);
  return (
    parent.children.findLast((child) => child.name === name) ??
    parent.children.findLast((child) => rank(parent, child.name) <= own)
  );
}

/** Children of one kind keep their order, which can carry meaning. One that has no place stays with the one before. */
export function inSchemaOrder(parent: XmlElement): XmlElement[] {
  let last = 0;
  return parent.children
    .map((child) => {
      const own = rank(parent, child.name);
      return { child, place: own < 0 ? last : (last = own) };
    })
    .sort((a, b) => a.place - b.place)
    .map(({ child }) => child);
}
