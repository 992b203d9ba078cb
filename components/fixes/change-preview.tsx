import type { ReactNode } from 'react';
import type { Excerpt } from '@/lib/metadata/edit/excerpts';

const mostShown = 30;

// An excerpt is cut in the middle of a word. Where it has a whole line to show, the part of one is left out.
const fromLineStart = (text: string): string => text.replace(/^.*\n(?=\s*\S)/, '');
const toLineEnd = (text: string): string => text.replace(/(?<=\S)\n.*$/, '');

export function ChangePreview({ excerpts }: { excerpts: Excerpt[] }): ReactNode {
  if (excerpts.length === 0) return null;
  return (
    <section aria-label="Preview" className="space-y-3 text-sm">
      {excerpts.slice(0, mostShown).map(({ line, before, removed, added, after }, index) => (
        <div key={index}>
          <p className="mb-1 text-xs text-muted">
            Line {line}: {removed && added ? 'changed' : removed ? 'removed' : 'added'}
          </p>
          <pre className="code-block">
            <span className="text-muted">{fromLineStart(before)}</span>
            {removed && <del className="bg-bad-soft text-bad decoration-bad/40">{removed}</del>}
            {added && <ins className="bg-good-soft text-good no-underline">{added}</ins>}
            <span className="text-muted">{toLineEnd(after)}</span>
          </pre>
        </div>
      ))}
      {excerpts.length > mostShown && <p className="text-muted">And {excerpts.length - mostShown} more places.</p>}
    </section>
  );
}
