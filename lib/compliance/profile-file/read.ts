import { positionsIn } from '@/lib/metadata/position';
import { buildProfile } from './build';
import { Mistakes, ProfileFileError } from './mistakes';
import { type ProfileFile, profileFileSchema } from './schema';

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The rest of the message can quote the file, which may be anything that was chosen by mistake.
    const [, cause, offset] = /^(.*) in JSON at position (\d+)/.exec((error as Error).message) ?? [];
    const { line, column } = positionsIn(text)(Number(offset));
    throw new ProfileFileError(
      cause ? `Line ${line}, column ${column}: This is not JSON. ${cause}.` : 'The file: This is not JSON.',
    );
  }
}

/** Throws a `ProfileFileError` with every mistake that it can see. */
export function readProfileFile(text: string): ProfileFile {
  const mistakes = new Mistakes();
  const file = mistakes.parse(profileFileSchema, parseJson(text), []);
  if (!file) throw mistakes.toError();
  buildProfile(file);
  return file;
}
