import type { FormAnswer } from '@/lib/compliance/form-editor/edit-form';
import type { FormEdit, FormErrors, FormState } from '@/lib/compliance/form-editor/builder/view';

export interface FormSnapshot extends FormAnswer {
  /** What was there before the last edit, if that removed something. */
  beforeRemoval?: FormState;
}

interface Surroundings {
  ask: (state: FormState, edit?: FormEdit) => Promise<FormAnswer>;
  onChange: (text: string) => void;
}

/** Sends edits to the worker one at a time, each with the text that the one before it gave. */
export class FormStore {
  #snapshot: FormSnapshot = { state: { text: '', gone: [], languages: [] } };
  #state = this.#snapshot.state;
  #queue: Promise<unknown> = Promise.resolve();
  /** Texts that were handed out and have yet to come back. They are no news when they do. */
  #echoes: string[] = [];
  #surroundings: Surroundings | undefined;
  readonly #listeners = new Set<() => void>();

  readonly snapshot = (): FormSnapshot => this.#snapshot;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  connect(surroundings: Surroundings): void {
    this.#surroundings = surroundings;
  }

  /** Tells it the text that the page now has. */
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

  /** Resolves once the edit is on show, or with the reasons why it did not go in. */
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
    this.#surroundings?.onChange(state.text);
  }

  async #run(edit?: FormEdit): Promise<FormErrors | undefined> {
    const state = this.#state;
    const answer = await this.#surroundings?.ask(state, edit).catch((error: unknown): FormAnswer => {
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
