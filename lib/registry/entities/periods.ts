export const day = 86_400_000;

export const confirmationDays = 365;

/** How long consumers may keep a feed before they fetch it again. */
export const cacheHours = 6;

export function daysAfter(time: Date, days: number): Date {
  return new Date(time.getTime() + days * day);
}
