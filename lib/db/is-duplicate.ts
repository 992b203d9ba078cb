/** Whether a unique index refused the write, in Prisma's own query or in a raw one. */
export function isDuplicate(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { code, meta } = error as {
    code?: string;
    meta?: { driverAdapterError?: { cause: { originalCode?: string } } };
  };
  return code === 'P2002' || meta?.driverAdapterError?.cause.originalCode === '23505';
}
