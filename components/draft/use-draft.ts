import { useEffect, useState, useSyncExternalStore } from 'react';
import type { Draft } from '@/lib/registry/requests/drafts/open-draft';
import { type DraftState, DraftStore, type DraftStoreActions } from './draft-store';

export function useDraft(requestId: string, initial: Draft, actions: DraftStoreActions): [DraftState, DraftStore] {
  const [store] = useState(() => new DraftStore(requestId, initial, actions));

  useEffect(() => {
    // The browser's Back button shows an old copy of the page, and papers may have been added in another tab.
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
