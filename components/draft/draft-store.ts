import { useEffect, useState, useSyncExternalStore } from 'react';
import { holdsPrivateKey, privateKeyAdvice } from '@/lib/metadata/read/private-key';
import type { Draft } from '@/lib/registry/requests/drafts/open-draft';
import type { SavedDraft } from '@/lib/registry/requests/drafts/save-draft';
import { type Action, call, type Failure } from '@/lib/web/action-result';

export function useDraft(requestId: string, initial: Draft, actions: DraftStoreActions): [DraftState, DraftStore] {
  const [store] = useState(() => new DraftStore(requestId, initial, actions));

  useEffect(() => {
    // The browser's Back button shows an old copy of the page, and documents may have been added in another tab.
    void store.reload();
    const listening = new AbortController();
    document.addEventListener(
      'visibilitychange',
      () => void (document.hidden ? store.save() : store.reload()),
      listening,
    );
    window.addEventListener(
      'beforeunload',
      (event) => {
        if (!store.state().saved) event.preventDefault();
      },
      listening,
    );
    return () => {
      listening.abort();
      void store.save();
    };
  }, [store]);

  return [useSyncExternalStore(store.subscribe, store.state, store.state), store];
}

const pauseMs = 600;
const retryMs = 5000;

export interface DraftState {
  draft: Draft;
  /** Whether the server has all that was entered. */
  saved: boolean;
  failure: Failure | null;
}

export interface DraftStoreActions {
  openDraft: Action<Draft>;
  saveDraft: Action<SavedDraft>;
}

/** A draft that saves itself: after a pause in typing, one save at a time, and again if the server was unreachable. */
export class DraftStore {
  #state: DraftState;
  #upload: File | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #queue = Promise.resolve();
  readonly #listeners = new Set<() => void>();

  constructor(
    private readonly requestId: string,
    draft: Draft,
    private readonly actions: DraftStoreActions,
  ) {
    this.#state = { draft, saved: true, failure: null };
  }

  readonly state = (): DraftState => this.#state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  edit(changes: Partial<Pick<Draft, 'text' | 'form'>>, upload?: File): void {
    this.#upload = upload ?? this.#upload;
    this.#set({ saved: false }, changes);
    this.#saveIn(pauseMs);
  }

  /** Documents are stored by their own action, so this needs no save. */
  setDocuments(documents: Draft['documents']): void {
    this.#set({}, { documents });
  }

  save(): Promise<void> {
    clearTimeout(this.#timer);
    return (this.#queue = this.#queue.then(() => this.#send()));
  }

  /** Loads the server's version. Unsaved edits stay unless `keep` is `theirs`, and with `mine` they overwrite it. */
  reload(keep?: 'mine' | 'theirs'): Promise<void> {
    return (this.#queue = this.#queue.then(async () => {
      const result = await call(this.actions.openDraft, { requestId: this.requestId });
      if (!result.ok) {
        if (keep || result.code === 'conflict') this.#set({ failure: result });
        return;
      }
      const { organisation, documents, evidence, version } = result.value;
      if (keep === 'theirs' || this.#state.saved) {
        this.#upload = undefined;
        this.#set({ saved: true, failure: null }, result.value);
      } else {
        this.#set({}, { organisation, documents, evidence, ...(keep === 'mine' && { version }) });
        await this.#send();
      }
    }));
  }

  async #send(): Promise<void> {
    if (this.#state.saved) return;
    const { version, text, form } = this.#state.draft;
    if (holdsPrivateKey(text)) {
      this.#set({ failure: { ok: false, code: 'invalid', message: privateKeyAdvice, fields: {} } });
      return;
    }
    const upload = this.#upload;
    const result = await call(this.actions.saveDraft, { requestId: this.requestId, version, text, form, upload });
    if (!result.ok) {
      // A refused file must not hold up the saves after it.
      if (result.fields.upload) this.#upload = undefined;
      this.#set({ failure: result });
      if (result.code === 'unavailable' || result.code === 'unauthenticated') this.#saveIn(retryMs);
      return;
    }
    if (this.#upload === upload) this.#upload = undefined;
    const now = this.#state.draft;
    this.#set({ saved: now.text === text && now.form === form, failure: null }, result.value);
  }

  #saveIn(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.save(), delay);
  }

  #set(state: Partial<DraftState>, draft: Partial<Draft> = {}): void {
    this.#state = { ...this.#state, ...state, draft: { ...this.#state.draft, ...draft } };
    for (const listener of this.#listeners) listener();
  }
}
