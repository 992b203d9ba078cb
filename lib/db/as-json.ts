import type { Prisma } from './generated/client';

/** TypeScript does not see that an interface of plain values is JSON. */
export function asJson(value: object): Prisma.InputJsonObject {
  return value;
}
