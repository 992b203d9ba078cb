import { verify, X509Certificate } from 'node:crypto';
import type { Transaction } from '@/lib/db/client';

/** A publication, and the last audit event before it. */
export interface SignedHead {
  id: number;
  auditSeq: number;
  auditHash: string;
}

/** What a publication signs, and what its feeds carry as their publicationId. */
export function headStatement({ id, auditSeq, auditHash }: SignedHead): string {
  return `${id}/audit/${auditSeq}/${auditHash}`;
}

/** The head that a copy of a feed names. */
export function headIn(feed: string): SignedHead | undefined {
  const [, id, seq, auditHash] = /publicationId="(\d+)\/audit\/(\d+)\/([\da-f]{64})"/.exec(feed) ?? [];
  return auditHash ? { id: Number(id), auditSeq: Number(seq), auditHash } : undefined;
}

export interface HeadFault {
  seq: number;
  problem: string;
}

/** Whoever rewrites the chain cannot make it fit the heads that were signed. Returns the first that does not fit. */
export async function findBrokenHead(tx: Transaction, fromFeeds: SignedHead[]): Promise<HeadFault | undefined> {
  const publications = await tx.publication.findMany({ where: { auditSeq: { gt: 0 } }, orderBy: { id: 'asc' } });
  const heads = [...publications, ...fromFeeds];
  const events = await tx.auditEvent.findMany({
    where: { seq: { in: heads.map(({ auditSeq }) => auditSeq) } },
    select: { seq: true, hash: true },
  });
  const hashes = new Map(events.map(({ seq, hash }) => [seq, hash]));
  for (const head of heads) {
    const { id, auditSeq: seq, auditHash } = head;
    if (!hashes.has(seq))
      return { seq, problem: `is missing, although publication ${id} signed it: the log was cut short` };
    if (hashes.get(seq) !== auditHash) return { seq, problem: `is not the one that publication ${id} signed` };
  }
  const forged = publications.find(({ certificate, auditSignature, ...head }) => {
    try {
      const { publicKey } = new X509Certificate(certificate);
      return !verify('sha256', Buffer.from(headStatement(head)), publicKey, Buffer.from(auditSignature, 'base64'));
    } catch {
      return true;
    }
  });
  return forged && { seq: forged.auditSeq, problem: `has no valid signature in publication ${forged.id}` };
}
