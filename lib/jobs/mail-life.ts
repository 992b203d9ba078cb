/** The queue and the seal each insist on a lifetime. Fifty years outlast any outage. */
export const mailLifeSeconds = 50 * 365 * 86_400;
