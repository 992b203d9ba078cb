import type { ReactNode } from 'react';
import { releaseAction } from '@/app/requests/actions';
import { nameOf } from '@/components/entity/entity-name';
import { ReleaseBoard } from '@/components/request/release-board';
import { AutoRefresh } from '@/components/ui/auto-refresh';
import { Callout } from '@/components/ui/callout';
import { PageHeader } from '@/components/ui/page-header';
import { Time } from '@/components/ui/time';
import { feedStatus } from '@/lib/publishing/status/feed-status';
import { releaseQueue } from '@/lib/publishing/status/release-queue';
import { signedIn } from '@/lib/web/page';

export const metadata = { title: 'Release' };

export default async function ReleasePage(): Promise<ReactNode> {
  const { candidates, publishing, failure } = await releaseQueue(await signedIn('request.release'));
  const { publication, feeds } = await feedStatus();
  return (
    <div className="space-y-6">
      <PageHeader title="Release">
        What you release is signed and published within moments, and every member trusts it.
      </PageHeader>
      {publishing.length > 0 && (
        <Callout tone="info" role="status" title="Released, and waiting for the worker to sign">
          {publishing.map(({ entity }) => nameOf(entity)).join(', ')}
          <AutoRefresh />
        </Callout>
      )}
      {publishing.length === 0 && publication && !failure && (
        <Callout tone="good" role="status">
          <p>
            All that was released is published. Signed <Time value={publication.createdAt} />, valid until{' '}
            <Time value={publication.validUntil} />.
          </p>
        </Callout>
      )}
      <ReleaseBoard candidates={candidates} feeds={feeds} action={releaseAction} />
    </div>
  );
}
