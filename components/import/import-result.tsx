import type { ReactNode } from 'react';
import { FindingCounts } from '@/components/findings/finding-counts';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { Table } from '@/components/ui/table';
import type { ImportReport } from '@/lib/registry/import/import-entities';

const mostListed = 200;

function People({ organisations }: { organisations: ImportReport['joined'] }): ReactNode {
  return organisations.map(({ legalName, representatives }) => (
    <p key={legalName}>
      {legalName}: {representatives.join(', ')}
    </p>
  ));
}

interface ImportResultProps {
  report: ImportReport;
  dryRun: boolean;
  onJoin: () => void;
  children: ReactNode;
}

export function ImportResult({ report, dryRun, onJoin, children }: ImportResultProps): ReactNode {
  const { imported, known, skipped, joined, apart, newOrganisations } = report;
  const represented = joined.filter(({ representatives }) => representatives.length > 0);
  return (
    <>
      <Callout
        tone={dryRun ? 'info' : 'good'}
        role="status"
        title={`${dryRun ? 'Would import' : 'Imported'}: ${imported.length}`}
      >
        <p className="pb-2">
          New organisations: {newOrganisations}. Already registered: {known.length}. Skipped: {skipped.length}.
        </p>
        {children}
      </Callout>
      {represented.length > 0 && (
        <Callout tone="warn" title="These people gain control of the entities that join their organisation">
          <People organisations={represented} />
        </Callout>
      )}
      {apart.length > 0 && (
        <Callout tone="warn" title="These people signed up under a name, and have had no request approved">
          <People organisations={apart} />
          <p className="pb-2">
            So the entities go to a second organisation, with &ldquo;(imported)&rdquo; after that name.
          </p>
          {dryRun && <Button onClick={onJoin}>I know them: let the entities join</Button>}
        </Callout>
      )}
      {skipped.length > 0 && (
        <Card title="Skipped" description="Each could break the feed for everyone, or has a blocked key." flush>
          <ul className="divide-y text-sm">
            {skipped.map(({ file, entityID, reason }, index) => (
              <li key={index} className="px-5 py-3 wrap-anywhere">
                <p className="identifier">{[file, entityID].filter(Boolean).join(': ')}</p>
                {reason}
              </li>
            ))}
          </ul>
        </Card>
      )}
      {imported.length > 0 && (
        <Card
          title="Entities"
          description={imported.length > mostListed ? `The first ${mostListed}.` : 'Their errors block nothing.'}
          flush
        >
          <Table label="Entities" columns={['entityID', 'Organisation', 'Findings']}>
            {imported.slice(0, mostListed).map((entity) => (
              <tr key={entity.entityID}>
                <td className="identifier">{entity.entityID}</td>
                <td>{entity.organisation}</td>
                <td>
                  <FindingCounts {...entity} />
                </td>
              </tr>
            ))}
          </Table>
        </Card>
      )}
    </>
  );
}
