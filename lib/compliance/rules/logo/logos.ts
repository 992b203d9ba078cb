import { descendants, valueOf, type XmlElement } from '@/lib/metadata/xml/tree';
import type { Fix } from '../../model/fix';

export const logos = (entity: { root: XmlElement }): XmlElement[] => descendants(entity.root, 'mdui:Logo');

export function declaredSize(logo: XmlElement): [width: number, height: number] {
  return [Number(valueOf(logo, 'width')), Number(valueOf(logo, 'height'))];
}

export function exampleLogo(width: number, height: number, url = 'https://www.example.org/logo.png'): string {
  return `<mdui:Logo width="${width}" height="${height}">${url}</mdui:Logo>`;
}

export function giveTrueSize(logo: XmlElement, { width, height }: { width: number; height: number }): Fix {
  return {
    label: 'Give its true size',
    safe: true,
    apply(editor) {
      editor.setAttribute(logo, 'width', String(width));
      editor.setAttribute(logo, 'height', String(height));
    },
  };
}
