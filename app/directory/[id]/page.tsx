import type { ReactNode } from 'react';
import { EntityPreview } from '@/components/entity/entity-preview';
import { RoleBadges } from '@/components/entity/role-badges';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { Time } from '@/components/ui/time';
import { viewPublished } from '@/lib/registry/entities/directory';
import { type IdProps, loadPublic } from '@/lib/web/page';

export const metadata = { title: 'Directory' };

export default async function PublishedEntityPage(props: IdProps): Promise<ReactNode> {
  const { name, registeredAt, summary } = await loadPublic(props, viewPublished);
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader
        title={name || summary.entityID}
        back={{ href: '/directory', label: 'Directory' }}
        actions={<RoleBadges roles={summary.roles} />}
      >
        {registeredAt && (
          <>
            Registered on <Time value={registeredAt} />.
          </>
        )}
      </PageHeader>
      <Card>
        <EntityPreview entity={summary} now={new Date()} />
      </Card>
    </div>
  );
}
