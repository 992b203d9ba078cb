import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db, transaction } from '@/lib/db/client';
import type { CustomFeed } from '@/lib/db/generated/client';
import { invalidField } from '@/lib/errors';
import { line, optional, text } from '@/lib/input';
import { enqueue } from '@/lib/jobs/enqueue';
import { standardFeeds } from './definitions';

const name = z
  .string('Give the feed a file name.')
  .trim()
  .regex(/^[a-z\d][a-z\d-]{0,60}(\.xml)?$/, 'Use lower-case letters, digits and hyphens, such as research-sps.xml.')
  .transform((value) => value.replace(/(\.xml)?$/, '.xml'));
const uri = optional(
  text(500)
    .trim()
    .regex(/^[a-z][a-z\d+.-]*:\S+$/i, 'Give a URI, such as https://refeds.org/sirtfi.'),
);

export const addFeedInput = z.object({
  name,
  description: line('Say what the feed is for.'),
  role: optional(z.enum(['idp', 'sp', 'aa'])),
  category: uri,
  assurance: uri,
});

/** The feed includes the federation's own entities that meet all the given conditions. */
export function addFeed(actor: Actor, feed: z.infer<typeof addFeedInput>): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'federation.manage');
    const isStandard = standardFeeds.some((standard) => standard.name === feed.name);
    if (isStandard || (await tx.customFeed.createMany({ data: feed, skipDuplicates: true })).count === 0)
      throw invalidField('name', `A feed named ${feed.name} already exists.`);
    const { role = null, category = null, assurance = null } = feed;
    await audit(tx, actor, 'feed.added', { after: { ...feed, role, category, assurance } });
    await enqueue(tx, 'publish', {});
  });
}

export const removeFeedInput = z.object({ name });

export function removeFeed(actor: Actor, where: z.infer<typeof removeFeedInput>): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'federation.manage');
    if ((await tx.customFeed.deleteMany({ where })).count === 0) return;
    await audit(tx, actor, 'feed.removed', { before: where });
    await enqueue(tx, 'publish', {});
  });
}

export function listAddedFeeds(actor: Actor): Promise<CustomFeed[]> {
  authorise(actor, 'federation.manage');
  return db().customFeed.findMany({ orderBy: { name: 'asc' } });
}
