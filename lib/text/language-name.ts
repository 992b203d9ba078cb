import languageCodes from 'iso-639-1';

export function languageName(code: string): string {
  return languageCodes.getName(code) || code;
}
