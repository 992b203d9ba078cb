import { admit } from './admit';
import { askDns } from './ask-dns';

/** The TXT records at a name, each with its pieces joined. */
export async function lookupTxt(name: string): Promise<string[]> {
  await admit(name);
  return (await askDns(name, (resolver) => resolver.resolveTxt(name))).map((pieces) => pieces.join(''));
}
