import { TextEditor } from '@/lib/metadata/edit/text-editor';
import { parseEntity, type UnparsedEntity } from '@/lib/metadata/read/unparsed-entity';
import { readEntity, toEntity } from '@/lib/metadata/entity/read-entity';
import { childrenAt, type XmlElement } from '@/lib/metadata/xml/tree';
import { readMetadata } from '@/lib/metadata/read/read-metadata';
import { type CheckOptions, findFixes } from './check-entity';
import { mostProblems } from './model/rule';
import { type FixValues, readValues } from './model/fields';
import { type Fix, removal } from './model/fix';

export interface FixResult {
  text: string;
  /** The label of each fix that was applied. */
  applied: string[];
  /** Why the values were not taken, by the field's name. */
  errors: Record<string, string>;
}

/** Applies the fix of the finding with this key. Throws a `MetadataError` where the text is no entity. */
export async function applyFix(text: string, options: CheckOptions, key: string, typed: FixValues): Promise<FixResult> {
  const fix = findFixes(await readEntity(text), options).get(key);
  const { values, errors } = await readValues(fix?.fields ?? [], typed);
  if (!fix || Object.keys(errors).length > 0) return { text, applied: [], errors };
  const editor = new TextEditor(text);
  fix.apply(editor, values);
  return { text: editor.result(), applied: [fix.label], errors };
}

function signaturesAbove({ parent }: XmlElement): XmlElement[] {
  return parent ? [...childrenAt(parent, 'ds:Signature'), ...signaturesAbove(parent)] : [];
}

async function safeFixes(unparsed: UnparsedEntity, options: CheckOptions): Promise<Fix[]> {
  const entity = await toEntity(parseEntity(unparsed), unparsed.source);
  const fixes = [...new Set(findFixes(entity, options).values())].filter(({ safe }) => safe);
  const stale = fixes.length > 0 ? signaturesAbove(entity.root) : [];
  return [...fixes, ...stale.map((signature) => removal(signature, 'Remove the signature', true))];
}

// A round settles one level of nesting, or one fault that another hid.
const mostRounds = 100;

/** Applies every safe fix to every entity, until none is left. If two fixes touch the same text, one waits for the next round. */
export async function applySafeFixes(source: string, options: CheckOptions): Promise<FixResult> {
  let text = source;
  const applied: string[] = [];
  for (let round = 0; round < mostRounds; round++) {
    const editor = new TextEditor(text);
    const before = applied.length;
    let crowded = false;
    for (const unparsed of readMetadata(text)) {
      const fixes = await safeFixes(unparsed, options);
      crowded ||= fixes.length >= mostProblems;
      for (const fix of fixes) if (editor.attempt(() => fix.apply(editor, {}))) applied.push(fix.label);
    }
    if (applied.length === before) break;
    text = editor.result();
    // More rounds with so many fixes would take minutes. The findings that are left offer "Fix all" again.
    if (crowded) break;
  }
  return { text, applied, errors: {} };
}
