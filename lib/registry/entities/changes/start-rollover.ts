import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { withoutKey, withSuccessor } from '@/lib/compliance/fixes/rollover';
import { readValues } from '@/lib/compliance/model/fields';
import { transaction, type Transaction } from '@/lib/db/client';
import { assertNoFieldErrors, invalidField, Refusal } from '@/lib/errors';
import { digest, id } from '@/lib/input';
import { fromBase64 } from '@/lib/metadata/base64';
import { readCertificate } from '@/lib/metadata/certificates/certificate';
import type { Entity } from '@/lib/metadata/entity/entity';
import { readEntity } from '@/lib/metadata/entity/read-entity';
import { keyId } from '@/lib/metadata/entity/summary';
import { readRevision } from '@/lib/registry/revisions/revision';
import { lockEntity } from '../lock-entity';
import { openChange } from './start-change';

/** `old` is the fingerprint of the certificate that is being replaced. */
export const retireKeyInput = z.object({
  entityKey: id,
  old: z.string('Choose the certificate to replace.').pipe(digest),
});
export const addKeyInput = retireKeyInput.extend({
  pem: z.string().max(100_000, 'This is too long for a certificate.'),
});

function changeKeys(
  actor: Actor,
  { entityKey, old }: z.infer<typeof retireKeyInput>,
  edit: (xml: string, entity: Entity, tx: Transaction) => Promise<string> | string,
): Promise<string> {
  return transaction(async (tx) => {
    const row = await lockEntity(tx, actor, 'organisation.act', entityKey);
    const { xml } = await readRevision(tx, row.releasedDigest);
    const entity = await readEntity(xml);
    if (!entity.keys.map(keyId).includes(old))
      throw new Refusal('conflict', 'This certificate is no longer published. Reload the page.');
    return openChange(tx, actor, row, { kind: 'change', text: await edit(xml, entity, tx), replacedKey: old });
  });
}

/** Drafts the first change of a rollover. Returns the request's id. */
export function addKey(actor: Actor, input: z.infer<typeof addKeyInput>): Promise<string> {
  return changeKeys(actor, input, async (xml, entity, tx) => {
    const field = { name: 'pem', label: 'New certificate', type: 'certificate' } as const;
    const { values, errors } = await readValues([field], { pem: input.pem });
    assertNoFieldErrors(errors);
    const { certificate } = await readCertificate(fromBase64(values.pem ?? ''));
    if (entity.keys.map(keyId).includes(certificate?.fingerprint ?? ''))
      throw invalidField('pem', 'This certificate is already published. Paste the new one.');
    const both = withSuccessor(xml, entity, input.old, values.pem ?? '');
    const fingerprint = entity.keys.find((key) => keyId(key) === input.old)?.keyFingerprint;
    // A blocked key cannot stay beside its successor.
    if ((await tx.blockedKey.count({ where: { fingerprint } })) === 0) return both;
    return withoutKey(both, await readEntity(both), input.old);
  });
}

/** Drafts the last change of a rollover. Returns the request's id. */
export function retireKey(actor: Actor, input: z.infer<typeof retireKeyInput>): Promise<string> {
  return changeKeys(actor, input, (xml, entity) => withoutKey(xml, entity, input.old));
}
