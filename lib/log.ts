import { pino } from 'pino';

/** JSON lines on standard error. Standard output is for what a command was asked for. */
export const log = pino({ timestamp: pino.stdTimeFunctions.isoTime }, process.stderr);
