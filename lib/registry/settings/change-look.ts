import { z } from 'zod';
import { audit, changes } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db, transaction } from '@/lib/db/client';
import type { FederationLogo } from '@/lib/db/generated/client';
import { sha256 } from '@/lib/digest';
import { invalidField } from '@/lib/errors';
import { optional } from '@/lib/input';
import { measureImage } from '@/lib/metadata/entity/image';
import { lockFederation } from './get-federation';

export const lookInput = z.object({
  colour: optional(
    z
      .string()
      .trim()
      .toLowerCase()
      .regex(/^#[\da-f]{6}$/, 'Give a colour such as #1d55b3.'),
  ),
  /** An empty file leaves the logo as it is. */
  logo: z
    .file()
    .max(200 * 1024, 'This logo is larger than 200 KB.')
    .optional(),
  removeLogo: z.coerce.boolean().default(false),
});

export function changeLook(actor: Actor, input: z.infer<typeof lookInput>): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'federation.manage');
    const { colour, logoDigest } = await lockFederation(tx);
    const next = { colour: input.colour ?? null, logoDigest: input.removeLogo ? null : logoDigest };
    if (input.removeLogo || input.logo?.size) await tx.federationLogo.deleteMany();
    if (input.logo?.size) {
      const content = new Uint8Array(await input.logo.arrayBuffer());
      const mediaType = measureImage(content)?.mediaType;
      if (!mediaType) throw invalidField('logo', 'Choose a PNG, JPEG, GIF, WebP or SVG image.');
      next.logoDigest = sha256(content);
      await tx.federationLogo.create({ data: { digest: next.logoDigest, mediaType, content } });
    }
    const changed = changes({ colour, logoDigest }, next);
    await tx.federation.updateMany({ data: next });
    if (changed) await audit(tx, actor, 'settings.changed', changed);
  });
}

export function getLogo(): Promise<FederationLogo | null> {
  return db().federationLogo.findFirst();
}
