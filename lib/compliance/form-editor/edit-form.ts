import { TextEditor } from '@/lib/metadata/edit/text-editor';
import { MetadataError } from '@/lib/metadata/error';
import { readEntity } from '@/lib/metadata/entity/read-entity';
import { buildView } from './build-view';
import { EditRefused, FormBuilder, type FormSetting } from './builder/form-builder';
import { readInputs } from './read-inputs';
import type { FormEdit, FormErrors, FormState, FormView } from './builder/view';

export interface FormAnswer {
  state: FormState;
  /** Absent where the text is no entity. `problem` then says why. */
  view?: FormView;
  problem?: string;
  /** Absent if the edit was applied. */
  errors?: FormErrors;
}

export async function openForm(
  state: FormState,
  conventions: FormSetting,
): Promise<{ form: FormBuilder; view: FormView }> {
  const { text } = state;
  const entity = await readEntity(text);
  const form = new FormBuilder(entity, conventions, new TextEditor(text), structuredClone(state));
  return { form, view: buildView(form) };
}

/** Leaves the changes in the form's editor. */
export async function applyEdit(form: FormBuilder, { id, values: typed }: FormEdit): Promise<FormErrors | undefined> {
  const control = form.controls.get(id);
  if (!control) throw new EditRefused('This is no longer in the metadata.');
  const { item } = control;
  // What is already there may stay, even where it could not be typed in.
  if (item.kind === 'field' && typed.value === item.value) return undefined;
  const { values, errors } = await readInputs(item.kind === 'field' ? [item] : item.inputs, typed);
  if (Object.keys(errors).length > 0) return errors;
  control.apply(values);
  return undefined;
}

/** The form for a text, after one edit if one is given. An edit that is refused changes nothing. */
export async function editForm(state: FormState, conventions: FormSetting, edit?: FormEdit): Promise<FormAnswer> {
  let view: FormView | undefined;
  try {
    const opened = await openForm(state, conventions);
    const { form } = opened;
    view = opened.view;
    const errors = edit && (await applyEdit(form, edit));
    const next = { ...form.state, text: form.editor.result() };
    if (errors || JSON.stringify(next) === JSON.stringify(state)) return { state, view, errors };
    return { state: next, view: (await openForm(next, conventions)).view };
  } catch (error) {
    if (!(error instanceof MetadataError || error instanceof EditRefused)) throw error;
    return { state, view, problem: view ? undefined : error.message, errors: edit && { '': error.message } };
  }
}
