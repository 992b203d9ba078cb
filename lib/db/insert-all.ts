import type { Transaction } from './client';
import { forgetQueries } from './forget-queries';
import { Prisma } from './generated/client';

interface Rows {
  AuditEvent: Prisma.AuditEventCreateManyInput;
  Decision: Prisma.DecisionCreateManyInput;
  Entity: Prisma.EntityCreateManyInput & { key: string };
  Request: Prisma.RequestCreateManyInput & { id: string };
  Revision: Prisma.RevisionCreateManyInput;
}

/**
 * As `createMany`, which takes longer to plan large rows than PostgreSQL takes to store them. All rows have the fields
 * of the first, and give any id that Prisma would have made.
 */
export async function insertAll<Table extends keyof Rows>(
  tx: Transaction,
  table: Table,
  rows: Rows[Table][],
): Promise<void> {
  if (!rows[0]) return;
  const [name, columns] = [[table], Object.keys(rows[0])].map((words) => Prisma.raw(`"${words.join('", "')}"`));
  await tx.$executeRaw`
    INSERT INTO ${name} (${columns}) SELECT ${columns} FROM json_populate_recordset(NULL::${name}, ${JSON.stringify(rows)}::json)`;
  forgetQueries();
}
