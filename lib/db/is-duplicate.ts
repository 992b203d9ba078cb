import type { Prisma } from './generated/client';

/** Whether a unique index refused the write. */
export function isDuplicate(error: unknown): boolean {
  return error instanceof Error && (error as Partial<Prisma.PrismaClientKnownRequestError>).code === 'P2002';
}
