/** A filter for text that holds these words, in any case. Prisma passes LIKE's wildcards on, so they are escaped. */
export function contains(words: string): { contains: string; mode: 'insensitive' } {
  return { contains: words.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' };
}
