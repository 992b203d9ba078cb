import { domainToASCII } from 'node:url';
import { parse } from 'tldts';
import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { randomToken } from '@/lib/auth/secret';
import { transaction } from '@/lib/db/client';
import { invalidField } from '@/lib/errors';
import { id, line } from '@/lib/input';
import { lockFor } from '../lock-organisation';

const advice = 'Enter a domain name alone, such as example.org.';
const maxDomains = 200;

export const addDomainInput = z.object({ organisationId: id, name: line(advice, 240) });

function readDomain(typed: string): string {
  const name = /[/\\?#%]/.test(typed) ? '' : domainToASCII(typed).replace(/\.$/, '');
  const { domain, isIp } = parse(name, { allowPrivateDomains: true });
  if (isIp || !z.regexes.hostname.test(name) || name.endsWith('.')) throw invalidField('name', advice);
  if (!domain)
    throw invalidField('name', `${name} is a public suffix, under which others register names. Enter your own domain.`);
  return name;
}

/** Gives the organisation a token for the domain. It proves nothing yet. Returns the domain's id. */
export function addDomain(
  actor: Actor,
  { organisationId, name: typed }: z.infer<typeof addDomainInput>,
): Promise<string> {
  return transaction(async (tx) => {
    await lockFor(tx, actor, 'organisation.act', organisationId);
    const name = readDomain(typed);
    const listed = await tx.domain.findMany({ where: { organisationId } });
    if (listed.some((domain) => domain.name === name)) throw invalidField('name', `${name} is already listed.`);
    if (listed.length >= maxDomains)
      throw invalidField('name', `An organisation can list ${maxDomains} domains. Remove one first.`);

    const { id } = await tx.domain.create({ data: { organisationId, name, token: randomToken() } });
    await audit(tx, actor, 'domain.added', { organisationId, after: { domain: name } });
    return id;
  });
}
