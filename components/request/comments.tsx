import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Choice, TextArea } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import { Time } from '@/components/ui/time';
import type { RequestView } from '@/lib/registry/requests/review/view-request';
import type { Action } from '@/lib/web/action-result';

interface CommentsProps {
  view: RequestView;
  isStaff: boolean;
  action: Action;
}

export function Comments({ view, isStaff, action }: CommentsProps): ReactNode {
  return (
    <Card title="Comments">
      {view.comments.map(({ id, author, body, staffOnly, createdAt }) => (
        <article key={id} className="mb-4 rounded-lg bg-sunken px-4 py-3 text-sm">
          <p className="mb-1 text-muted">
            <span className="font-medium text-ink">{author.email}</span> · <Time value={createdAt} />{' '}
            {staffOnly && <Badge tone="warn">Staff only</Badge>}
          </p>
          <p className="whitespace-pre-wrap">{body}</p>
        </article>
      ))}
      <Form action={action} values={{ requestId: view.request.id }} resets className="space-y-3">
        <TextArea name="body" label="Your comment" rows={2} />
        <div className="flex flex-wrap items-center gap-4">
          <SubmitButton variant="secondary">Add comment</SubmitButton>
          {isStaff && <Choice name="staffOnly" label="Only staff can read it" />}
        </div>
      </Form>
    </Card>
  );
}
