import type { KeySummary } from '@/lib/metadata/entity/summary';
import type { FixField } from '../../model/fields';

// The form as plain data: it crosses from the worker to the page.

export interface Option {
  value: string;
  label: string;
}

export interface Input extends Pick<FixField, 'name' | 'label' | 'help' | 'value' | 'optional'> {
  type: FixField['type'] | 'uri' | 'https' | 'pixels' | 'choice';
  /** The name in SAML. */
  hint?: string;
  options?: Option[];
}

/** One value of the metadata, changed in place. */
export interface Field extends Input {
  kind: 'field';
  id: string;
  value: string;
}

/** Adds something, once its inputs are filled in. Without inputs, it removes something. */
export interface Action {
  kind: 'action';
  id: string;
  label: string;
  inputs: Input[];
}

export interface Group {
  kind: 'group';
  id: string;
  title: string;
  hint?: string;
  help?: string;
  /** An embedded image, never the address of one. */
  image?: string;
  keys?: KeySummary[];
  items: Item[];
  removal?: Action;
}

export type Item = Field | Action | Group;

export interface FormView {
  sections: Group[];
  /** The names of what the text holds and the form leaves alone. */
  notShown: string[];
}

export interface FormState {
  text: string;
  /** The ids of removed elements. None is given out again, so an edit that waited its turn cannot hit a neighbour. */
  gone: string[];
  /** The languages that were added in the form, which may have no text yet. */
  languages: string[];
}

export interface FormEdit {
  id: string;
  /** By the input's name. */
  values: Record<string, string>;
}

/** By the input's name, or under '' for the edit as a whole. */
export type FormErrors = Record<string, string | undefined>;
