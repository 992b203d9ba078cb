/** Such as "a, b and c". */
export const allOf = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);

/** Such as "a, b or c". */
export const oneOf = (items: string[]): string => new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(items);
