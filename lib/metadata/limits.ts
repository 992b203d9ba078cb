export const limits = {
  entityBytes: 1024 * 1024,
  nesting: 40,
  aggregateBytes: 500 * 1024 * 1024,
  /** Counted outside the content of an aggregate's entities. That part is held in memory all at once. */
  outerElements: 150_000,
  outerAttributes: 1_000_000,
};
