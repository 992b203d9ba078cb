export const limits = { entityBytes: 1024 * 1024, nesting: 40, aggregateBytes: 500 * 1024 * 1024 };
