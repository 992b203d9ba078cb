import { perElement } from '@/lib/metadata/per-element';
import { descendants } from '@/lib/metadata/tree';

/** Some products export a contact whose fields nobody has filled in. */
export const isBlank = perElement((contact) => descendants(contact).every(({ text }) => !text.trim()));
