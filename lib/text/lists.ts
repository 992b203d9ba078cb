const [and, or] = [new Intl.ListFormat('en-GB'), new Intl.ListFormat('en-GB', { type: 'disjunction' })];

/** Such as "a, b and c". */
export const allOf = (items: string[]): string => and.format(items);

/** Such as "a, b or c". */
export const oneOf = (items: string[]): string => or.format(items);
