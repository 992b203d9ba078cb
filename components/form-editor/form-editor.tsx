import { Undo2 } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState, useSyncExternalStore } from 'react';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { inWorker } from '@/components/worker/in-worker';
import type { Subject } from '@/components/worker/tasks';
import { FormGroup } from './form-group';
import { FormStore } from './form-store';

interface FormEditorProps extends Subject {
  onChange: (text: string) => void;
  onShowXml: () => void;
}

export function FormEditor({ text, policy, context, onChange, onShowXml }: FormEditorProps): ReactNode {
  const [store] = useState(() => new FormStore());
  const { view, problem, beforeRemoval } = useSyncExternalStore(store.subscribe, store.snapshot);
  const focused = useRef<{ control: Element; section: HTMLElement | null }>(undefined);
  const policyJson = JSON.stringify(policy);

  useEffect(() => {
    store.connect({ ask: (state, edit) => inWorker('editForm', { state, policy, context, edit }), onChange });
  });
  useEffect(() => store.follow(text), [store, text, policyJson]);
  // If an edit removes the control that had the focus, the focus moves to its section.
  useEffect(() => {
    const { control, section } = focused.current ?? {};
    if (!control?.isConnected && document.activeElement === document.body) section?.focus({ preventScroll: true });
  }, [view]);

  const toXml = (
    <Button small onClick={onShowXml}>
      Show the XML
    </Button>
  );
  if (!view) {
    return (
      <div className="p-4">
        {problem ? (
          <Callout tone="warn" title="The form cannot show this text">
            <p className="wrap-anywhere">{problem}</p>
            <p>Nothing has been changed. Fix it in the XML view, and then come back.</p>
            {toXml}
          </Callout>
        ) : (
          <p className="text-sm text-muted">Reading the metadata…</p>
        )}
      </div>
    );
  }
  return (
    <>
      <div
        className="relative min-h-0 flex-1 divide-y overflow-y-auto"
        onFocus={({ target }) => {
          focused.current = { control: target, section: target.closest('[role=group][tabindex]') };
        }}
      >
        {view.sections.map((section) => (
          <FormGroup key={section.id} group={section} send={store.send} />
        ))}
        {view.notShown.length > 0 && (
          <div className="p-4">
            <Callout tone="info" title="Also in the XML, and kept as it is">
              <p className="wrap-anywhere">{view.notShown.join(', ')}</p>
              {toXml}
            </Callout>
          </div>
        )}
      </div>
      {beforeRemoval && (
        <div className="flex items-center justify-between gap-2 border-t px-4 py-2 text-sm text-muted">
          <p role="status">Removed from the metadata.</p>
          <Button small onClick={() => store.restore(beforeRemoval)}>
            <Undo2 aria-hidden /> Put it back
          </Button>
        </div>
      )}
    </>
  );
}
