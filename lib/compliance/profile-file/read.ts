import { type JSONVisitor, printParseErrorCode, visit } from 'jsonc-parser';
import { buildProfile } from './build';
import { Mistakes, ProfileFileError } from './mistakes';
import { type ProfileFile, profileFileSchema } from './schema';

/** No message quotes the file, which may be anything that was chosen by mistake. */
function parseJson(text: string): unknown {
  const refuse = (line: number, column: number, words: string): never => {
    throw new ProfileFileError('profile-file', `Line ${line + 1}, column ${column + 1}: ${words}`);
  };
  const names: Set<string>[] = [];
  const visitor: JSONVisitor = {
    onError: (code, _offset, _length, line, column) =>
      refuse(
        line,
        column,
        `This is not JSON (${printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase()}).`,
      ),
    onObjectBegin: () => void names.push(new Set()),
    onObjectEnd: () => void names.pop(),
    onObjectProperty(name, _offset, _length, line, column) {
      if (names.at(-1)?.has(name)) refuse(line, column, 'This name stands twice, and only the last would count.');
      names.at(-1)?.add(name);
    },
  };
  try {
    visit(text, visitor, { disallowComments: true });
    return JSON.parse(text);
  } catch (error) {
    throw error instanceof ProfileFileError
      ? error
      : new ProfileFileError('profile-file', 'The file: This is not JSON.');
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
