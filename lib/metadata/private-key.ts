export function holdsPrivateKey(text: string): boolean {
  return /-----BEGIN [A-Z ]{0,20}PRIVATE KEY/.test(text);
}
