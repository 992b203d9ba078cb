import { PrismaPg } from '@prisma/adapter-pg';
import { poolConfig } from './connection';
import { type Prisma, PrismaClient } from './generated/client';

export type Transaction = Prisma.TransactionClient;

// Next bundles its own copy of this module. The global lets a process keep one pool.
const shared = globalThis as { fedregDatabase?: PrismaClient };

/** Opens this process's connection pool. Whatever starts a process calls it once. */
export function connect(connectionString: string): void {
  shared.fedregDatabase = new PrismaClient({
    adapter: new PrismaPg(poolConfig(connectionString)),
    transactionOptions: { maxWait: 30_000, timeout: 120_000 },
  });
}

export async function disconnect(): Promise<void> {
  await shared.fedregDatabase?.$disconnect();
  shared.fedregDatabase = undefined;
}

export function db(): PrismaClient {
  if (!shared.fedregDatabase) throw new Error('The database is not connected. Start the portal with `fedreg start`.');
  return shared.fedregDatabase;
}

export function transaction<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
  return db().$transaction(work);
}
