import { skewMs } from '@/lib/text/dates';
import { notVerified, quote } from './error';

export interface Lifetime {
  validUntil: Date | null;
  cacheDurationMs: number | null;
}

const dateTime = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d:\d\d(?:\.\d+)?(Z|[+-]\d\d:\d\d)?$/;
const duration = /^P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;
const secondsPerUnit = [365 * 86_400, 30 * 86_400, 86_400, 3600, 60, 1];

function readTime(text: string): Date {
  const [, day, zone] = dateTime.exec(text) ?? [];
  // SAML times are in UTC, whereas Date takes one without a zone for local. It also takes 30 February for a day in March.
  const time = new Date(zone ? text : `${text}Z`);
  if (day && !Number.isNaN(time.getTime()) && new Date(day).toISOString().startsWith(day)) return time;
  throw notVerified('malformed', `The validUntil ${quote(text)} is not a time such as 2030-01-31T12:00:00Z.`);
}

function readDuration(text: string): number {
  const match = duration.exec(text);
  const seconds = secondsPerUnit.reduce((sum, unit, index) => sum + unit * Number(match?.[index + 1] ?? 0), 0);
  if (match && Number.isFinite(seconds)) return Math.round(seconds * 1000);
  throw notVerified('malformed', `The cacheDuration ${quote(text)} is not a duration such as PT6H.`);
}

export interface LifetimeOptions {
  now: Date;
  /** Lets a cacheDuration stand in for a missing validUntil. */
  acceptCacheDuration?: boolean;
  /** Accepts metadata without any lifetime. Only for metadata that a person reviews before it is used. */
  acceptTimeless?: boolean;
}

/** Without an end, an old signed copy with a key that has since been withdrawn would be trusted for ever. */
export function currentLifetime(
  stated: { validUntil?: string; cacheDuration?: string },
  { now, acceptCacheDuration, acceptTimeless }: LifetimeOptions,
): Lifetime {
  const validUntil = stated.validUntil === undefined ? null : readTime(stated.validUntil.trim());
  const cacheDurationMs = stated.cacheDuration === undefined ? null : readDuration(stated.cacheDuration.trim());
  if (!validUntil && !acceptTimeless && !(acceptCacheDuration && cacheDurationMs !== null))
    throw notVerified(
      'no-valid-until',
      `The root element has ${cacheDurationMs === null ? 'neither validUntil nor cacheDuration' : 'a cacheDuration but no validUntil'}, so an old copy cannot be told from a current one.`,
    );
  if (validUntil && !(now.getTime() <= validUntil.getTime() + skewMs))
    throw notVerified('expired', `The metadata expired at ${validUntil.toISOString()}, its validUntil.`);
  return { validUntil, cacheDurationMs };
}
