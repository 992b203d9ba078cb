import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { limit } from '@/lib/auth/rate-limit';
import { db, transaction } from '@/lib/db/client';
import { DomainMethod } from '@/lib/db/generated/enums';
import { found, Refusal } from '@/lib/errors';
import { id } from '@/lib/input';
import { lookupTxt } from '@/lib/probes/ask-dns';
import { ProbeError } from '@/lib/probes/error';
import { guardedFetch } from '@/lib/probes/guarded-fetch';
import { lockFor } from '../lock-organisation';
import { type Challenge, challengeFor } from './challenge';

export const proveDomainInput = z.object({ domainId: id, method: z.enum(DomainMethod) });

async function inDns({ recordName, value }: Challenge): Promise<string | null> {
  const records = await lookupTxt(recordName);
  if (records.some((record) => record.trim() === value)) return null;
  if (records.length === 0) return 'There is no TXT record at that name. A new one can take an hour or more to show.';
  return records.length === 1
    ? 'There is one record, with another value.'
    : `There are ${records.length} records, all with other values.`;
}

async function inFile({ fileUrl, value }: Challenge): Promise<string | null> {
  // Even on the same host, a redirect may lead to a path that anyone can write to.
  const { status, body } = await guardedFetch(fileUrl, { followRedirects: false, maxBytes: 16_384 });
  if (status >= 300 && status < 400)
    return `The server answered with a redirect (${status}). Serve the file at exactly that address.`;
  if (status !== 200) return `The server answered with status ${status}.`;
  const lines = body.toString().split('\n');
  return lines.some((line) => line.trim() === value) ? null : `The file has ${body.length} bytes, and no such line.`;
}

/** Null if the token is there. Otherwise says what was looked for and what was found, without quoting the content. */
async function lookForToken(challenge: Challenge, method: DomainMethod): Promise<string | null> {
  const { recordName, fileUrl, value } = challenge;
  const sought =
    method === 'dns'
      ? `The portal looked for a TXT record at ${recordName} with the value ${value}.`
      : `The portal looked for the line ${value} in ${fileUrl}.`;
  try {
    const finding = await (method === 'dns' ? inDns : inFile)(challenge);
    return finding && `${sought} ${finding}`;
  } catch (error) {
    if (!(error instanceof ProbeError)) throw error;
    return `${sought} The lookup failed. ${error.message}`;
  }
}

/** A later success renews the date. A later failure leaves the earlier proof. */
export async function proveDomain(actor: Actor, { domainId, method }: z.infer<typeof proveDomainInput>): Promise<void> {
  const where = { id: domainId };
  const domain = found(await db().domain.findUnique({ where }), 'domain');
  const { organisationId } = domain;
  authorise(actor, 'organisation.act', organisationId);
  await limit('probes', actor.id);
  // Before the transaction, so that a slow server holds no lock.
  const failure = await lookForToken(challengeFor(domain), method);
  if (failure) throw new Refusal('invalid', failure);

  await transaction(async (tx) => {
    await lockFor(tx, actor, 'organisation.act', organisationId);
    found(await tx.domain.findUnique({ where }), 'domain');
    await tx.domain.update({ where, data: { method, provedAt: new Date() } });
    await audit(tx, actor, 'domain.proved', { organisationId, after: { domain: domain.name, method } });
  });
}
