import { TextEditor } from '@/lib/metadata/edit/text-editor';
import { findOnlyEntity, toEntity } from '@/lib/metadata/read-entity';
import { type CheckOptions, findFixes } from '../check-entity';
import { type FixValues, readValues } from './fields';
import type { Fix } from './fix';

export interface Mended {
  text: string;
  /** The label of each fix that was applied. */
  applied: string[];
  /** Why the values were not taken, by the field's name. */
  errors: Record<string, string>;
}

async function fixesOf(text: string, options: CheckOptions): Promise<Map<string, Fix>> {
  return findFixes(await toEntity(findOnlyEntity(text), text), options);
}

/** Applies the fix of the finding with this key. Throws a `MetadataError` where the text is no entity. */
export async function mendOne(text: string, options: CheckOptions, key: string, typed: FixValues): Promise<Mended> {
  const fix = (await fixesOf(text, options)).get(key);
  const { values, errors } = await readValues(fix?.fields ?? [], typed);
  if (!fix || Object.keys(errors).length > 0) return { text, applied: [], errors };
  const editor = new TextEditor(text);
  fix.apply(editor, values);
  return { text: editor.result(), applied: [fix.label], errors };
}

// A round settles one level of nesting, or one fault that another hid.
const mostRounds = 100;

/** Applies every safe fix, until none is left. Fixes that touch the same text wait for the next round. */
export async function mendAll(source: string, options: CheckOptions): Promise<Mended> {
  let text = source;
  const applied: string[] = [];
  for (let round = 0; round < mostRounds; round++) {
    const editor = new TextEditor(text);
    const made = [...(await fixesOf(text, options)).values()].filter(
      (fix) =>
        fix.safe &&
        editor.attempt(() => {
          fix.apply(editor, {});
        }),
    );
    if (made.length === 0) break;
    applied.push(...made.map(({ label }) => label));
    text = editor.result();
  }
  return { text, applied, errors: {} };
}
