export const day = 86_400_000;

/** How far another system's clock may be off. The policies allow 3 to 5 minutes. */
export const skewMs = 4 * 60_000;

export function daysAfter(time: Date, days: number): Date {
  return new Date(time.getTime() + days * day);
}

export function earliest(time: Date, ...others: (Date | null | undefined)[]): Date {
  return others.reduce<Date>((first, other) => (other && other < first ? other : first), time);
}

/** For messages, such as "2030-01-31 12:00 UTC". */
export function utcMinute(time: Date): string {
  return `${time.toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}
