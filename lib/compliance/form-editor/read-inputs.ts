import { types } from '@/lib/metadata/schema/simple-types';
import { type FixField, type FixValues, readValues } from '../model/fields';
import type { FormErrors, Input } from './builder/view';

interface Narrowing {
  base: FixField['type'];
  accepts: (value: string, input: Input) => boolean;
  advice: string;
}

/** The types that only the form has, each as a narrower form of one that fixes have. */
const narrowings: Partial<Record<Input['type'], Narrowing>> = {
  uri: {
    base: 'text',
    accepts: (value) => !value.includes(' ') && types.entityID.accepts(value),
    advice: 'Enter a URI without spaces, such as https://sso.example.org/saml.',
  },
  https: { base: 'url', accepts: (value) => /^https:/i.test(value), advice: 'Enter an address that starts https://.' },
  pixels: {
    base: 'text',
    accepts: (value) => types.positiveInteger.accepts(value),
    advice: 'Enter a whole number above 0.',
  },
  choice: {
    base: 'text',
    accepts: (value, { options = [] }) => options.some((option) => option.value === value),
    advice: 'Choose one from the list.',
  },
};

/** Gives the values as they go into the metadata. One that was left empty is absent. */
export async function readInputs(
  inputs: Input[],
  typed: FixValues,
): Promise<{ values: FixValues; errors: FormErrors }> {
  const values: FixValues = {};
  const errors: FormErrors = {};
  for (const input of inputs) {
    const { name, label, optional } = input;
    if (optional && !typed[name]?.trim()) continue;
    const narrowing = narrowings[input.type];
    const read = await readValues([{ name, label, type: narrowing?.base ?? (input.type as FixField['type']) }], typed);
    const value = read.values[name];
    if (value === undefined) errors[name] = read.errors[name];
    else if (narrowing && !narrowing.accepts(value, input)) errors[name] = narrowing.advice;
    else values[name] = value;
  }
  return { values, errors };
}
