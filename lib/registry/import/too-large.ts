export const importTooLarge = 'This is larger than 500 MB in all, which is the limit. Import it in parts.';
