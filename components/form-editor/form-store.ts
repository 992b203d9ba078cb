import type { FormEdit, FormErrors, FormState } from '@/lib/compliance/form-editor/builder/view';
import type { FormAnswer } from '@/lib/compliance/form-editor/edit-form';

export interface FormSnapshot extends FormAnswer {
  /** What was there before the last edit, if that removed something. */
  beforeRemoval?: FormState;
}

interface Callbacks {
  ask: (state: FormState, edit?: FormEdit) => Promise<FormAnswer>;
  onChange: (text: string) => void;
}

/** Sends edits to the worker one at a time, each with the text that the one before it gave. */
export class FormStore {
  #snapshot: FormSnapshot = { state: { text: '', gone: [], languages: [] } };
  #state = this.#snapshot.state;
  #queue: Promise<unknown> = Promise.resolve();
  /** Texts that were passed to `onChange`. When the page passes one back to `follow`, it is not a new text. */
  #echoes: string[] = [];
  #callbacks: Callbacks | undefined;
  readonly #listeners = new Set<() => void>();

  readonly snapshot = (): FormSnapshot => this.#snapshot;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  connect(callbacks: Callbacks): void {
    this.#callbacks = callbacks;
  }

  /** Tells the store the page's current text. */
  follow(text: string): void {
    const echo = this.#echoes.indexOf(text);
    this.#echoes = echo < 0 ? [] : this.#echoes.slice(echo + 1);
    if (echo >= 0) return;
    if (text !== this.#state.text) this.#state = { ...this.#state, text };
    void this.send();
  }

  restore(state: FormState): void {
    this.#adopt(state);
    void this.send();
  }

  /** Resolves once the edit is shown, or with the errors that rejected it. */
  readonly send = (edit?: FormEdit): Promise<FormErrors | undefined> => {
    const done = this.#queue.then(() => this.#run(edit));
    this.#queue = done;
    return done;
  };

  #adopt(state: FormState): void {
    const changed = state.text !== this.#state.text;
    this.#state = state;
    if (!changed) return;
    this.#echoes.push(state.text);
    this.#callbacks?.onChange(state.text);
  }

  async #run(edit?: FormEdit): Promise<FormErrors | undefined> {
    const state = this.#state;
    const answer = await this.#callbacks?.ask(state, edit).catch((error: unknown): FormAnswer => {
      const problem = `This could not run in your browser. ${String(error)}`;
      return { state, view: edit && this.#snapshot.view, problem, errors: { '': problem } };
    });
    // An edit of a text that has since been replaced would bring that text back.
    if (!answer || state !== this.#state) return { '': 'The metadata changed meanwhile. Try again.' };
    this.#adopt(answer.state);
    this.#snapshot = { ...answer, beforeRemoval: answer.state.gone.length > state.gone.length ? state : undefined };
    for (const listener of this.#listeners) listener();
    return answer.errors;
  }
}
