import { Debug } from '@prisma/client/runtime/client';
import { clearLogs } from '@prisma/debug';

const remembered = 100;
const note = Debug('fedreg:forget');

/**
 * Call it after each large statement of a series. Prisma's client and its adapter each keep their last debug lines, with
 * the statements' values, although debugging is off. The client's can only be pushed out.
 */
export function forgetQueries(): void {
  clearLogs();
  for (let count = 0; count < remembered; count++) note('');
}
