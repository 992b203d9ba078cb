export const confirmationDays = 365;

/** How long consumers may keep a feed before they fetch it again. */
export const cacheHours = 6;
