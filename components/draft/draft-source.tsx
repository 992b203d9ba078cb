import { Link2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { DraftState, DraftStore } from '@/components/draft/draft-store';
import { Button } from '@/components/ui/button';
import { Dialog, DialogButtons } from '@/components/ui/dialog';
import { Choice, TextField } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import type { DraftSourceView } from '@/lib/registry/sources/view-sources';
import type { Action } from '@/lib/web/action-result';
import { OriginNotice } from '@/components/source/origin-notice';
import { ProbesOff, SourceFields } from '@/components/source/source-fields';

export interface DraftSourceProps {
  view: DraftSourceView;
  load: Action;
  pin: Action;
}

interface Editing {
  requestId: string;
  state: DraftState;
  store: DraftStore;
  offersLoading: boolean;
}

/** Where a draft's metadata came from, and the way to load it from a URL. */
export function DraftSource({
  view,
  load,
  pin,
  requestId,
  state,
  store,
  offersLoading,
}: DraftSourceProps & Editing): ReactNode {
  const { origin, watch, mayFetch, probesOn } = view;
  const { version, text, published } = state.draft;
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      {origin && (
        <OriginNotice origin={origin}>
          {mayFetch && origin.fingerprint && !origin.pinned && (
            <Form action={pin} values={{ requestId, fingerprint: origin.fingerprint }} className="space-y-2">
              <p>Compare this fingerprint with that of the certificate on your server. If they are the same, pin it.</p>
              <SubmitButton small variant="secondary">
                Pin this certificate
              </SubmitButton>
            </Form>
          )}
        </OriginNotice>
      )}
      {mayFetch && offersLoading && (
        <div>
          <Button small onClick={() => void store.save().then(() => setOpen(true))}>
            <Link2 aria-hidden /> Load from a URL…
          </Button>
        </div>
      )}
      {open && (
        <Dialog title="Load metadata from a URL" onClose={close}>
          <Form action={load} values={{ requestId, version }} onDone={() => void store.reload('theirs').then(close)}>
            {!probesOn && <ProbesOff />}
            {text.trim() && (
              <p className="text-sm">
                It replaces the metadata in this draft.
                {published && ' Published names, logos, contacts and the like are kept where it lacks them.'}
              </p>
            )}
            <SourceFields url={watch?.url ?? origin?.url} certificate={watch?.certificate} />
            {!published && (
              <TextField
                name="entityID"
                label="entityID (optional)"
                help="Only if the address holds several entities."
              />
            )}
            <Choice
              name="watch"
              defaultChecked
              label="Watch this address"
              help="Once the entity is registered, a change there becomes a draft for you to submit."
            />
            <DialogButtons>
              <Button onClick={close}>Cancel</Button>
              <SubmitButton disabled={!probesOn}>Load</SubmitButton>
            </DialogButtons>
          </Form>
        </Dialog>
      )}
    </>
  );
}
