import { LogIn } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import type { DraftStore } from '@/components/draft/draft-store';
import { Button } from '@/components/ui/button';
import type { Report } from '@/lib/compliance/model/report';

function standing({ checklist }: Report): string {
  const evidence = checklist.flatMap((item) => item.evidence ?? []).filter(({ source }) => source === 'login');
  if (evidence.some(({ outcome }) => outcome === 'failed')) return 'The last test found something to mend.';
  return evidence.find(({ outcome }) => outcome === 'pending')?.words ?? 'Its report goes with your request.';
}

/** Leads from the draft of an identity provider to its test sign-in. */
export function TestSignInPrompt({
  requestId,
  report,
  store,
}: {
  requestId: string;
  report: Report | null;
  store: DraftStore;
}): ReactNode {
  const router = useRouter();
  if (!report?.entity?.roles.includes('idp')) return null;

  // The test reads the draft as the server has it.
  async function open(): Promise<void> {
    await store.save();
    if (store.state().saved) router.push(`/requests/${requestId}/test-sign-in`);
  }

  return (
    <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 rounded-xl border bg-surface px-4 py-2.5 text-sm shadow-xs">
      <p className="min-w-0 flex-1 basis-64">
        Try your identity provider before it is in the federation.{' '}
        <span className="text-muted">{store.state().draft.evidence.login && standing(report)}</span>
      </p>
      <Button small onClick={() => void open()}>
        <LogIn aria-hidden /> Test sign-in
      </Button>
    </div>
  );
}
