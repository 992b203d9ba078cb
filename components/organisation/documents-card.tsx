import type { ReactNode } from 'react';
import { DocumentLink } from '@/components/documents/document-link';
import { type DocumentActions, DocumentSlot } from '@/components/documents/document-slot';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Fact, Facts } from '@/components/ui/facts';
import type { Paperwork } from '@/lib/compliance/model/paperwork';
import { neededDocuments } from '@/lib/registry/organisations/documents/needed-documents';
import type { OrganisationView } from '@/lib/registry/overviews/view-organisation';
import type { Action } from '@/lib/web/action-result';
import { ProofChoice } from './proof-choice';

interface DocumentsCardProps {
  view: OrganisationView;
  paperwork: Paperwork;
}

export function documentsComplete({ view: { organisation, documents }, paperwork }: DocumentsCardProps): boolean {
  const proved = paperwork.proofs.length === 0 || paperwork.proofs.some(({ id }) => id === organisation.proofKind);
  return (
    proved &&
    neededDocuments(paperwork, organisation.proofKind).every(({ id }) => documents.some(({ kind }) => kind === id))
  );
}

/** The proof of legal name and the agreements. Without `actions` it only shows them. */
export function DocumentsCard({
  view,
  paperwork,
  actions,
}: DocumentsCardProps & { actions?: DocumentActions & { chooseProof: Action } }): ReactNode {
  const { id: organisationId, proofKind } = view.organisation;
  const slots = neededDocuments(paperwork, proofKind).map((kind) => ({
    ...kind,
    document: view.documents.find((document) => document.kind === kind.id),
  }));
  if (slots.length === 0 && paperwork.proofs.length === 0) return null;
  return (
    <Card
      id="documents"
      title="Documents"
      description="Needed once for all entities. Only this organisation and the federation's staff can open them."
      aside={
        documentsComplete({ view, paperwork }) ? (
          <Badge tone="good">Complete</Badge>
        ) : (
          <Badge tone="warn">Not complete</Badge>
        )
      }
    >
      {actions ? (
        <div className="space-y-4">
          {paperwork.proofs.length > 0 && (
            <ProofChoice
              organisationId={organisationId}
              proofs={paperwork.proofs}
              chosen={proofKind}
              action={actions.chooseProof}
            />
          )}
          {slots.map(({ id, label, help, document }) => (
            <DocumentSlot
              key={id}
              label={label}
              help={help}
              slot={{ organisationId, kind: id }}
              document={document}
              actions={actions}
            />
          ))}
        </div>
      ) : (
        <Facts>
          {paperwork.proofs.length > 0 && (
            <Fact label="Proof of legal name">
              {paperwork.proofs.find(({ id }) => id === proofKind)?.label ?? 'Not chosen'}
            </Fact>
          )}
          {slots.map(({ id, label, document }) => (
            <Fact key={id} label={label}>
              {document ? <DocumentLink document={document} /> : 'Not uploaded'}
            </Fact>
          ))}
        </Facts>
      )}
    </Card>
  );
}
