import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { invalidField } from '@/lib/errors';
import { line, webUrl } from '@/lib/input';
import { enqueue } from '@/lib/jobs/enqueue';
import { certificatesInput, fingerprintsOf } from '@/lib/registry/sources/certificates';

export const addUpstreamInput = z.object({
  name: line('Give the feed a name, such as eduGAIN.', 100),
  url: webUrl,
  trust: z.enum(['certificates', 'authorities'], 'Say what the certificates are.'),
  anchors: certificatesInput,
});

export function addUpstream(
  actor: Actor,
  { name, url, trust, anchors }: z.infer<typeof addUpstreamInput>,
): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'federation.manage');
    const data = { name, url, anchors, pkix: trust === 'authorities' };
    if ((await tx.upstream.createMany({ data, skipDuplicates: true })).count === 0)
      throw invalidField('url', 'An upstream feed with this URL already exists.');
    await enqueue(tx, 'upstream', {});
    await audit(tx, actor, 'upstream.added', { after: { name, url, [trust]: fingerprintsOf(anchors) } });
  });
}
