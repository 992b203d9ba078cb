import { descendants, perElement } from '@/lib/metadata/xml/tree';

/** Some products export a contact whose fields nobody has filled in. */
export const isBlank = perElement((contact) => descendants(contact).every(({ text }) => !text.trim()));
