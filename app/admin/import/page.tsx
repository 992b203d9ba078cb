import type { ReactNode } from 'react';
import { ImportForm } from '@/components/import/import-form';
import { PageHeader } from '@/components/ui/page-header';
import { signedIn } from '@/lib/web/page';

export const metadata = { title: 'Import' };

export default async function ImportPage(): Promise<ReactNode> {
  await signedIn('federation.manage');
  return (
    <div className="mx-auto max-w-4xl">
      <PageHeader title="Import" back={{ href: '/staff/entities', label: 'Entities' }}>
        Take over an existing federation. Its entities are published as they are, on your approval, and nobody gets an
        email.
      </PageHeader>
      <ImportForm />
    </div>
  );
}
