import type { ReactNode } from 'react';
import { DocumentLink } from '@/components/documents/document-link';
import { Badge } from '@/components/ui/badge';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Fact, Facts } from '@/components/ui/facts';
import { TextArea } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import { Time } from '@/components/ui/time';
import type { Proof } from '@/lib/compliance/model/paperwork';
import type { NameChangeView } from '@/lib/registry/overviews/view-organisation';
import type { Action } from '@/lib/web/action-result';

interface NameChangeCardProps {
  change: NameChangeView;
  proofs: Proof[];
  withdraw?: Action;
  decide?: Action;
  /** Why this reviewer may not decide. */
  whyNotAllowed: string | null;
}

const statusBadges = {
  waiting: <Badge tone="warn">Waits for a reviewer</Badge>,
  accepted: <Badge tone="good">Approved</Badge>,
  rejected: <Badge tone="bad">Rejected</Badge>,
  withdrawn: <Badge tone="neutral">Withdrawn</Badge>,
};

export function NameChangeCard({ change, proofs, withdraw, decide, whyNotAllowed }: NameChangeCardProps): ReactNode {
  const values = { nameChangeId: change.id };
  const proof = proofs.find(({ id }) => id === change.proofKind);
  const waiting = change.outcome === 'waiting';
  return (
    <Card title="Change of legal name" aside={statusBadges[change.outcome]}>
      <div className="space-y-5">
        <Facts>
          <Fact label="New name">
            <strong>{change.legalName}</strong>
          </Fact>
          <Fact label="Proof">
            {proof?.label}
            <DocumentLink document={change.document} />
          </Fact>
          <Fact label="Asked for">
            By {change.asker.email} on <Time value={change.createdAt} dateOnly />
          </Fact>
          {change.closedAt && (
            <Fact label="Closed">
              <Time value={change.closedAt} dateOnly />
            </Fact>
          )}
          {change.reason && (
            <Fact label="Reviewer's reason">
              <span className="whitespace-pre-wrap">{change.reason}</span>
            </Fact>
          )}
        </Facts>
        {waiting && decide && whyNotAllowed && <Callout tone="info">{whyNotAllowed}</Callout>}
        {waiting && decide && !whyNotAllowed && (
          <Form action={decide} values={values}>
            <TextArea name="reason" label="Reason" help="Needed if you reject it. The organisation sees it." />
            <div className="flex flex-wrap gap-2">
              <SubmitButton name="verdict" value="approved">
                Approve the new name
              </SubmitButton>
              <SubmitButton name="verdict" value="rejected" variant="danger">
                Reject the new name
              </SubmitButton>
            </div>
          </Form>
        )}
        {waiting && withdraw && (
          <ConfirmDialog label="Withdraw" question="Withdraw the change of name?" action={withdraw} values={values}>
            <p className="text-sm">The organisation keeps its present name. You can ask again later.</p>
          </ConfirmDialog>
        )}
      </div>
    </Card>
  );
}
