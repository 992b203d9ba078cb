import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { randomToken } from '@/lib/auth/secret';
import { type Transaction, transaction } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { invalidField } from '@/lib/errors';
import { email, id } from '@/lib/input';
import { queueMail } from '@/lib/mail/queue-mail';
import { readSummary } from '@/lib/metadata/entity/build-summary';
import { MetadataError } from '@/lib/metadata/error';
import { contactAddresses } from '@/lib/registry/organisations/contacts/confirmed-addresses';
import { daysAfter } from '@/lib/text/dates';
import { auditSubject, lockRequest } from './lock-request';

export const askToConfirmInput = z.object({ requestId: id, email });

const linkDays = 7;
const perDay = { address: 3, organisation: 30 };

async function isContact(tx: Transaction, requestId: string, address: string): Promise<boolean> {
  const { draftText, revision } = await tx.request.findUniqueOrThrow({
    where: { id: requestId },
    select: { draftText: true, revision: { select: { xml: true } } },
  });
  for (const text of [draftText, revision?.xml]) {
    const entity = text && (await readSummary(text));
    if (!entity || entity instanceof MetadataError) continue;
    if (contactAddresses(entity.contacts).some((contact) => contact.email === address)) return true;
  }
  return false;
}

async function assertUnderCap(tx: Transaction, organisationId: string, address: string): Promise<void> {
  // Anyone can create organisations, so the limit for an address counts the links from all of them.
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('fedreg.contact'), hashtext(${address}))`;
  const createdAt = { gt: daysAfter(new Date(), -1) };
  if ((await tx.contactLink.count({ where: { email: address, createdAt } })) >= perDay.address)
    throw invalidField('email', `${address} has been sent ${perDay.address} links in a day. Try again tomorrow.`);
  if ((await tx.contactLink.count({ where: { organisationId, createdAt } })) >= perDay.organisation)
    throw invalidField(
      'email',
      `This organisation has sent ${perDay.organisation} links in a day. Try again tomorrow.`,
    );
}

export function askToConfirm(actor: Actor, { requestId, email }: z.infer<typeof askToConfirmInput>): Promise<void> {
  return transaction(async (tx) => {
    const request = await lockRequest(tx, actor, 'contact.ask', requestId);
    const { organisationId, organisation } = request.entity;
    if (!(await isContact(tx, requestId, email)))
      throw invalidField('email', `${email} is not a contact in the saved metadata of this request.`);
    await assertUnderCap(tx, organisationId, email);

    const token = randomToken();
    const link = await tx.contactLink.create({
      data: { tokenHash: sha256(token), organisationId, email, expires: daysAfter(new Date(), linkDays) },
    });
    await queueMail(tx, {
      to: email,
      subject: `Confirm this contact address for ${organisation.legalName}`,
      body: `${organisation.legalName} gives ${email} as a contact in its SAML metadata.\n\nIf that is right, open this link within ${linkDays} days and confirm it. You need no account. If it is wrong, ignore this email.`,
      path: `/contacts/confirm?token=${token}`,
    });
    await audit(tx, actor, 'contact.asked', { ...auditSubject(request), after: { link: link.id } });
  });
}
