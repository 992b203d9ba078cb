export const now = new Date('2027-01-15T00:00:00Z');
