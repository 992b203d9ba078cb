import type { Prisma } from './generated/client';

/** Whether a unique index refused the write, in Prisma's own query or in a raw one. */
export function isDuplicate(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { code } = error as Partial<Prisma.PrismaClientKnownRequestError>;
  return code === 'P2002' || (code === 'P2010' && error.message.includes('Code: `23505`'));
}
