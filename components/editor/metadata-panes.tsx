import dynamic from 'next/dynamic';
import { type ReactNode, useRef } from 'react';
import { flushSync } from 'react-dom';
import { EntityPreview } from '@/components/entity/entity-preview';
import { Checklist } from '@/components/findings/checklist';
import { countFindings, FindingCounts } from '@/components/findings/finding-counts';
import { FindingList } from '@/components/findings/finding-list';
import type { FixControls } from '@/components/fixes/use-fixes';
import { Tabs } from '@/components/ui/tabs';
import type { Finding, Report } from '@/lib/compliance/model/report';
import type { XmlEditorHandle } from './xml-editor';

const XmlEditor = dynamic(async () => (await import('./xml-editor')).XmlEditor, {
  ssr: false,
  loading: () => <p className="p-4 text-sm text-muted">Loading the editor…</p>,
});

interface MetadataPanesProps {
  text: string;
  report: Report | null;
  findings: Finding[];
  /** About the upload, not about the text that is shown. */
  uploadFindings?: Finding[];
  checking?: boolean;
  onChange?: (text: string) => void;
  /** Above the text. */
  toolbar: ReactNode;
  /** Shown in place of the text, until a finding leads to its line. */
  form?: { content: ReactNode; close: () => void };
  fixes?: FixControls;
  certificateHelp?: ReactNode;
  /** In place of the results, while there is no report. */
  children?: ReactNode;
}

const pane =
  'flex h-[clamp(26rem,70dvh,48rem)] min-w-0 flex-col overflow-hidden rounded-xl border bg-surface shadow-xs';

/** The text beside its findings, checklist and preview. */
export function MetadataPanes({
  text,
  report,
  findings,
  uploadFindings = [],
  checking,
  onChange,
  toolbar,
  form,
  fixes,
  certificateHelp,
  children,
}: MetadataPanesProps): ReactNode {
  const editor = useRef<XmlEditorHandle>(null);
  const list = (
    <>
      {fixes?.bar}
      <FindingList
        renderExtra={fixes?.buttonFor}
        findings={findings}
        empty="No findings in the metadata"
        onSelect={(finding) => {
          if (form) flushSync(form.close);
          editor.current?.jumpTo(finding);
        }}
      />
      {uploadFindings.length > 0 && (
        <>
          <p className="bg-sunken px-4 py-1.5 text-xs font-semibold">
            About parts of the upload that are not published
          </p>
          <FindingList findings={uploadFindings} />
        </>
      )}
    </>
  );
  const preview = (
    <div className="p-4">
      {report?.entity ? (
        <EntityPreview entity={report.entity} now={new Date()} />
      ) : (
        'The preview appears once the metadata can be read.'
      )}
    </div>
  );

  return (
    <div className="grid gap-5 lg:grid-cols-[3fr_2fr]">
      <section aria-label="Metadata" className={pane}>
        {toolbar}
        {form?.content}
        {/* It stays mounted, so that its undo covers what the form did. */}
        <div className={form ? 'hidden' : 'contents'}>
          <XmlEditor
            ref={editor}
            text={text}
            findings={checking ? undefined : findings.filter(({ fixIn }) => fixIn === 'metadata')}
            onChange={onChange}
          />
        </div>
      </section>
      <section aria-label="Metadata results" aria-busy={checking} className={pane}>
        <div className="flex items-center justify-between gap-2 px-4 pt-3">
          <h2 className="font-semibold">Results</h2>
          <p role="status">{report && <FindingCounts {...countFindings([...findings, ...uploadFindings])} />}</p>
        </div>
        {report ? (
          <Tabs
            label="Results"
            tabs={[
              { label: 'Findings', content: list },
              { label: 'Checklist', content: <Checklist items={report.checklist} /> },
              { label: 'Preview', content: preview },
              ...(certificateHelp
                ? [{ label: 'New certificate', content: <div className="p-4">{certificateHelp}</div> }]
                : []),
            ]}
          />
        ) : (
          <div className="overflow-y-auto p-4 text-sm">{children}</div>
        )}
      </section>
    </div>
  );
}
