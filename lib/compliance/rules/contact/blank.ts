import { descendants } from '@/lib/metadata/tree';
import { perElement } from '../../per-element';

/** Some products export a contact whose fields nobody has filled in. */
export const isBlank = perElement((contact) => descendants(contact).every(({ text }) => !text.trim()));
