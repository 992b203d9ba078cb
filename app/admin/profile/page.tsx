import type { ReactNode } from 'react';
import { PolicyEditor } from '@/components/federation/policy-editor';
import { ButtonLink } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { builtInProfiles } from '@/lib/compliance/profiles';
import { getFederation, policyOf } from '@/lib/registry/settings/get-federation';
import { signedIn } from '@/lib/web/page';
import { changePolicyAction, previewPolicyAction, readProfileFileAction } from '../actions';

export const metadata = { title: 'Profile' };

export default async function ProfilePage(): Promise<ReactNode> {
  await signedIn('federation.manage');
  const federation = await getFederation();
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader
        title="Profile"
        back={{ href: '/admin/settings', label: 'Settings' }}
        actions={<ButtonLink href="/rules">Read the rules</ButtonLink>}
      >
        Nothing changes until you have seen which registered entities would newly fail.
      </PageHeader>
      <PolicyEditor
        initial={policyOf(federation)}
        translations={federation.translations}
        builtIn={builtInProfiles.map(({ name, title }) => ({ name, title }))}
        actions={{ readFile: readProfileFileAction, preview: previewPolicyAction, change: changePolicyAction }}
      />
    </div>
  );
}
