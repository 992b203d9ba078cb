import type { Client } from 'pg';
import { found } from '@/lib/errors';

/** What an operator can compare between a backup and what was restored from it. */
export interface Summary {
  name: string;
  entities: number;
  documents: number;
  auditSeq: number;
  auditHash: string;
  certificate: string | null;
}

export async function summarise(client: Client): Promise<Summary> {
  const { rows } = await client.query<Summary>(
    `SELECT name, "signingCertificate" AS certificate, head.seq AS "auditSeq", head.hash AS "auditHash",
       (SELECT count("releasedDigest")::int FROM "Entity") AS entities, (SELECT count(*)::int FROM "Document") AS documents
     FROM "Federation", "AuditHead" head`,
  );
  return found(rows[0], 'federation');
}
