import { descendants, valueOf, type XmlElement } from '@/lib/metadata/tree';

export const logos = (entity: { root: XmlElement }): XmlElement[] => descendants(entity.root, 'mdui:Logo');

export function declaredSize(logo: XmlElement): [width: number, height: number] {
  return [Number(valueOf(logo, 'width')), Number(valueOf(logo, 'height'))];
}

export function exampleLogo(width: number, height: number, url = 'https://www.example.org/logo.png'): string {
  return `<mdui:Logo width="${width}" height="${height}">${url}</mdui:Logo>`;
}
