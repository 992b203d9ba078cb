import { Undo2, WandSparkles } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Button } from '@/components/ui/button';
import type { Check } from '@/components/worker/use-check';
import type { Finding } from '@/lib/compliance/model/report';
import { counted } from '@/lib/text/plurals';
import { FixDialog } from './fix-dialog';

export interface FixControls {
  /** "Fix all", "Undo" and the open dialog. */
  bar: ReactNode;
  buttonFor: (finding: Finding) => ReactNode;
}

export function useFixes({ subject, report, checking }: Check, onChange: (text: string) => void): FixControls {
  const [open, setOpen] = useState<{ finding?: Finding }>();
  const [history, setHistory] = useState<{ before: string; after: string; words: string }[]>([]);
  // Once the person has typed, undoing a fix here would lose that. The editor's own undo still has both.
  const last = history.at(-1)?.after === subject.text ? history.at(-1) : undefined;
  const safe = report?.findings.filter(({ fix }) => fix?.safe).length ?? 0;

  // The button that opened the dialog disappears with its finding, so the focus moves to Undo.
  const undo = useRef<HTMLButtonElement>(null);
  useEffect(() => undo.current?.focus({ preventScroll: true }), [history]);

  const bar = (
    <>
      <div className="sticky top-0 z-10 flex flex-wrap items-center gap-2 border-b bg-surface px-4 py-2 text-sm empty:hidden">
        {safe > 0 && (
          <Button small variant="primary" disabled={checking} onClick={() => setOpen({})}>
            <WandSparkles aria-hidden /> Fix all
          </Button>
        )}
        {last ? (
          <>
            <p role="status" className="min-w-0 flex-1 text-muted">
              Applied: {last.words}
            </p>
            <Button
              small
              ref={undo}
              onClick={() => {
                setHistory(history.slice(0, -1));
                onChange(last.before);
              }}
            >
              <Undo2 aria-hidden /> Undo
            </Button>
          </>
        ) : (
          safe > 0 && (
            <p className="min-w-0 flex-1 text-muted">
              Fix {counted(safe, 'problem')} automatically. Sign-in is not affected.
            </p>
          )
        )}
      </div>
      {open && (
        <FixDialog
          subject={subject}
          finding={open.finding}
          onClose={() => setOpen(undefined)}
          onApply={({ text, applied }) => {
            const words = applied.length > 1 ? `${applied.length} fixes` : applied.join();
            setHistory([...history.slice(-19), { before: subject.text, after: text, words }]);
            setOpen(undefined);
            onChange(text);
          }}
        />
      )}
    </>
  );
  return {
    bar,
    buttonFor: (finding) =>
      finding.fix && (
        <Button small disabled={checking} onClick={() => setOpen({ finding })}>
          {finding.fix.label}
          {finding.fix.fields && '…'}
        </Button>
      ),
  };
}
