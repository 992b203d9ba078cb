import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { DocumentLink } from '@/components/documents/document-link';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { Fact, Facts } from '@/components/ui/facts';
import { Time } from '@/components/ui/time';
import type { Finding } from '@/lib/compliance/model/report';
import { evidenceLabels } from '@/lib/registry/requests/drafts/draft-form';
import type { Submission } from '@/lib/registry/revisions/submission';

export function Statements({ statements }: { statements: Submission['attestations'] }): ReactNode {
  return statements.map(({ requirement, text }) => (
    <p key={requirement} className="mb-1 flex gap-1.5">
      <Check aria-hidden className="mt-0.5 size-4 shrink-0 text-good" />
      {text}
    </p>
  ));
}

interface SubmissionCardProps {
  submission: Submission;
  exportErrors?: Finding[];
  children?: ReactNode;
}

export function SubmissionCard({ submission, exportErrors = [], children }: SubmissionCardProps): ReactNode {
  const { organisation, answers, scopeEvidence, interfederation, categories, attestations, documents, exceptions } =
    submission;
  return (
    <Card title="Request form and documents">
      <Facts>
        <Fact label="Legal name">{organisation.legalName}</Fact>
        <Fact label="Web site">{organisation.website}</Fact>
        {organisation.proof && <Fact label="Proof of legal name">{organisation.proof.label}</Fact>}
        {organisation.domains?.map(({ name, provedAt }) => (
          <Fact key={name} label={`Control of ${name}`}>
            Proved on <Time value={provedAt} />
          </Fact>
        ))}
        {Object.entries(scopeEvidence).map(([scope, evidence]) => (
          <Fact key={scope} label={`Scope ${scope}`}>
            {evidenceLabels[evidence]}
          </Fact>
        ))}
        {answers.map(({ id, label, text }) => (
          <Fact key={id} label={label}>
            <span className="whitespace-pre-wrap">{text || 'Not given'}</span>
          </Fact>
        ))}
        <Fact label="Inter-federation">
          {exportErrors.length > 0 ? (
            <Callout tone="warn" title="It stays out of the export until this is fixed">
              {exportErrors.map(({ key, requirement, message }) => (
                <p key={key}>
                  {requirement}: {message}
                </p>
              ))}
            </Callout>
          ) : interfederation ? (
            'Exported to eduGAIN'
          ) : (
            'Kept within this federation'
          )}
        </Fact>
        <Fact label="Categories asked for">{categories.map(({ label }) => label).join(', ') || 'None'}</Fact>
        {documents.map((document) => (
          <Fact
            key={document.id}
            label={document.subject ? `${document.label} for ${document.subject}` : document.label}
          >
            <DocumentLink document={document} />
          </Fact>
        ))}
        {attestations.length > 0 && (
          <Fact label="Declarations">
            <Statements statements={attestations} />
          </Fact>
        )}
        {exceptions.map(({ key, requirement, reason }) => (
          <Fact key={key} label={`Exception asked for ${requirement}`}>
            <span className="whitespace-pre-wrap">{reason}</span>
          </Fact>
        ))}
        {children}
      </Facts>
    </Card>
  );
}
