/** What the last test sign-in showed, as plain JSON. It holds no attribute value. */
export type LoginContext = Record<string, never>;
