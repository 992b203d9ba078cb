import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { ActionButton, Form, SubmitButton } from '@/components/ui/form';
import { Time } from '@/components/ui/time';
import { type SignInMethod, signInMethods } from '@/lib/auth/sessions';
import type { Session } from '@/lib/db/generated/client';
import type { Action } from '@/lib/web/action-result';

interface SessionsCardProps {
  sessions: Session[];
  current: string | undefined;
  end: Action;
  signOut: Action;
}

export function SessionsCard({ sessions, current, end, signOut }: SessionsCardProps): ReactNode {
  return (
    <Card title="Sessions" flush>
      <ul className="divide-y">
        {sessions.map(({ tokenHash, device, method, createdAt, expires }) => (
          <li key={tokenHash} className="flex flex-wrap items-center justify-between gap-3 px-5 py-3 text-sm">
            <p>
              <span className="block font-medium">{device || 'An unknown browser'}</span>
              <span className="text-muted">
                By {signInMethods[method as SignInMethod]}, from <Time value={createdAt} /> until{' '}
                <Time value={expires} dateOnly />
              </span>
            </p>
            {tokenHash === current ? (
              <Badge>This one</Badge>
            ) : (
              <ActionButton label="End this session" action={end} values={{ tokenHash }} small />
            )}
          </li>
        ))}
      </ul>
      <Form action={signOut} className="flex flex-wrap gap-2 border-t p-5">
        <SubmitButton>Sign out</SubmitButton>
        <SubmitButton variant="secondary" name="everywhere" value="yes">
          Sign out everywhere
        </SubmitButton>
      </Form>
    </Card>
  );
}
