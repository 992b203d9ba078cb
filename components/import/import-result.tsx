import type { ReactNode } from 'react';
import { FindingCounts } from '@/components/findings/finding-counts';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { Table } from '@/components/ui/table';
import type { ImportReport } from '@/lib/registry/import/import-entities';

const mostListed = 200;

export function ImportResult({
  report,
  dryRun,
  children,
}: {
  report: ImportReport;
  dryRun: boolean;
  children: ReactNode;
}): ReactNode {
  const { imported, known, skipped, joined, newOrganisations } = report;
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
          {represented.map(({ legalName, representatives }) => (
            <p key={legalName}>
              {legalName}: {representatives.join(', ')}
            </p>
          ))}
        </Callout>
      )}
      {skipped.length > 0 && (
        <Card title="Skipped" description="Each could break the feed for everyone." flush>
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
