export const limits = {
  entityBytes: 1024 * 1024,
  nesting: 40,
  aggregateBytes: 500 * 1024 * 1024,
  /** Of an aggregate, not counting those within its entities. They are all held in memory at once. */
  outerElements: 150_000,
  outerAttributes: 1_000_000,
};
