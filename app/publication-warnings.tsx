import type { ReactNode } from 'react';
import { allowShrinkageAction } from '@/app/staff/actions';
import { Callout } from '@/components/ui/callout';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import type { Hold } from '@/lib/publishing/hold/hold';
import type { Warning } from '@/lib/publishing/status/warnings';

/** `hold` is given to someone who may allow the removal. */
export function PublicationWarnings({ warnings, hold }: { warnings: Warning[]; hold: Hold | null }): ReactNode {
  return warnings.map(({ code, title, advice }) => (
    <div key={code} className="mb-6 print:hidden">
      <Callout tone="bad" title={title}>
        <p className="wrap-anywhere">{advice}</p>
        {hold && code === 'hold' && (
          <ConfirmDialog
            label="Publish it"
            small
            question="Drop these entities from the feeds?"
            action={allowShrinkageAction}
            values={{ digest: hold.digest }}
          >
            {hold.feeds.map(({ name, had, dropped }) => (
              <p key={name}>
                {name} loses {dropped} of its {had} entities.
              </p>
            ))}
            <p>Among them are:</p>
            <ul className="identifier">
              {hold.examples.map((entityID) => (
                <li key={entityID}>{entityID}</li>
              ))}
            </ul>
            <p>
              Nobody can then sign in with them. The audit history shows each removal, and each change of an upstream
              feed.
            </p>
          </ConfirmDialog>
        )}
      </Callout>
    </div>
  ));
}
