import { descendants, type XmlElement } from '@/lib/metadata/tree';

export const logos = (entity: { root: XmlElement }): XmlElement[] => descendants(entity.root, 'mdui:Logo');
