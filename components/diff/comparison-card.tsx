import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { Tabs } from '@/components/ui/tabs';
import type { Comparison } from '@/lib/registry/revisions/compare-revisions';
import { ChangeList } from './change-list';
import { XmlDiff } from './xml-diff';

export function ComparisonCard({ title, comparison }: { title: string; comparison: Comparison | null }): ReactNode {
  if (!comparison) return null;
  const { changes, rows } = comparison;
  const inXml = rows.length > 0 ? <XmlDiff rows={rows} /> : <p className="p-5 text-sm">The metadata is the same.</p>;
  return (
    <Card title={title} description="Riskiest first. Formatting and prefixes are no change." flush>
      {changes.length === 0 ? (
        <p className="p-5 text-sm">Nothing has changed.</p>
      ) : (
        <Tabs
          label={title}
          tabs={[
            { label: 'In words', content: <ChangeList changes={changes} /> },
            { label: 'XML, side by side', content: inXml },
          ]}
        />
      )}
    </Card>
  );
}
