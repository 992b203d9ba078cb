import { checkEach } from '@/lib/compliance/check-metadata';
import { applySafeFixes } from '@/lib/compliance/apply-fixes';
import { printable } from '@/lib/compliance/reports/printable';
import { Refusal } from '@/lib/errors';
import { decodeText, normaliseLineEnds } from '@/lib/metadata/read/decode';
import { declaringUtf8, inPiecesWithLineEndsOf } from '@/lib/metadata/edit/for-saving';
import { MetadataError } from '@/lib/metadata/error';
import { findInputs } from './inputs';
import { standardOutput } from './output';
import { profileOption } from './profile-option';

/** Exits 0 once it has printed the XML, also where errors remain that need a person. */
export async function fix(file: string, { profile }: { profile?: string }): Promise<number> {
  const options = { profile: await profileOption(profile), now: new Date() };
  const [input, another] = await findInputs([file]);
  if (!input || another) throw new Refusal('invalid', 'Name one file.');
  try {
    const original = decodeText(await input.read());
    const { text, applied } = await applySafeFixes(normaliseLineEnds(original), options);
    const output = standardOutput();
    for (const piece of inPiecesWithLineEndsOf(original, declaringUtf8(text))) await output.write(piece);

    for (const label of new Set(applied))
      console.error(printable(`${label} (${applied.filter((one) => one === label).length})`));
    let errors = 0;
    for await (const { findings } of checkEach(text, { ...options, unnamed: true, findingsOnly: true }))
      errors += findings.filter(({ severity }) => severity === 'error').length;
    console.error(`Fixes: ${applied.length}. Errors left${errors > 0 ? ', which fedreg check shows' : ''}: ${errors}.`);
    return 0;
  } catch (error) {
    if (!(error instanceof MetadataError)) throw error;
    console.error(printable(`${input.file}: ${error.message}`));
    return 1;
  }
}
