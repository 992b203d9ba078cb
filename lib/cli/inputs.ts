import { X509Certificate } from 'node:crypto';
import { constants, createReadStream } from 'node:fs';
import { access, readdir, readFile, realpath, stat } from 'node:fs/promises';
import { sep } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { z } from 'zod';
import { printable } from '@/lib/compliance/reports/printable';
import { Refusal } from '@/lib/errors';
import { assertAggregateSize, collectMetadata } from '@/lib/metadata/read/collect';
import { assertGoodStart, startBytes } from '@/lib/metadata/read/decode';
import { atMost, readAll } from '@/lib/streams';

export interface Input {
  /** What reports call it. */
  file: string;
  /** Throws a MetadataError where its size or its start shows that it is past a limit. */
  read(): Promise<Uint8Array>;
}

const standardInputName = '<stdin>';

function nothingGiven(): Refusal {
  return new Refusal('invalid', 'Name a file or a folder, or pipe metadata to this command.');
}

/** Turns the system's errors into refusals. */
async function reading<Result>(file: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    const { errno = 0, path = file } = error as NodeJS.ErrnoException;
    const reason = getSystemErrorMap().get(errno)?.[1] ?? error.message;
    throw new Refusal('invalid', printable(`Cannot read ${path}: ${reason}.`));
  }
}

function fileInput(file: string): Input {
  return {
    file,
    read: () =>
      reading(file, async () => {
        const stats = await stat(file);
        if (!stats.isFile()) return collectMetadata(createReadStream(file));
        assertAggregateSize(stats.size);
        if (stats.size > startBytes) assertGoodStart(await readAll(createReadStream(file, { end: startBytes - 1 })));
        return readFile(file);
      }),
  };
}

/** /dev/stdin cannot be opened where standard input is a socket, as it is under Node's `spawn`. */
function isStandardInput(arg: string): boolean {
  return arg === '-' || arg === '/dev/stdin';
}

function standardInput(file: string): Input {
  return { file, read: () => reading(file, () => collectMetadata(process.stdin)) };
}

/** Follows symbolic links, and enters each folder once. */
async function* xmlFilesIn(folder: string, entered = new Set<string>()): AsyncGenerator<string> {
  const real = await realpath(folder);
  if (entered.has(real)) return;
  entered.add(real);
  const entries = await readdir(folder, { withFileTypes: true });
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    // `join` would drop "link/..", which names another folder than the link's own.
    const path = (folder.endsWith(sep) ? folder : folder + sep) + entry.name;
    const target = entry.isSymbolicLink() ? await stat(path).catch(() => undefined) : entry;
    if (target?.isDirectory()) yield* xmlFilesIn(path, entered);
    // A broken link counts, so that it is reported as missing.
    else if (/\.xml$/i.test(entry.name) && (!target || target.isFile())) yield path;
  }
}

async function inputsAt(path: string): Promise<Input[]> {
  const files = [];
  if ((await stat(path)).isDirectory()) for await (const file of xmlFilesIn(path)) files.push(file);
  else files.push(path);
  if (files.length === 0) throw new Refusal('invalid', printable(`There is no .xml file in ${path}.`));
  for (const file of files) await access(file, constants.R_OK);
  return files.map(fileInput);
}

/** The bytes of one file, or of standard input for "-". */
export function readInput(arg: string): Promise<Uint8Array> {
  return (isStandardInput(arg) ? standardInput(standardInputName) : fileInput(arg)).read();
}

/** A file that an option names, such as a certificate. A large one was named by mistake. */
export function readOption(arg: string, what: string, limit = 2 ** 20): Promise<Buffer> {
  const stream = isStandardInput(arg) ? process.stdin : createReadStream(arg);
  const message = `${arg} is larger than ${limit.toLocaleString('en')} bytes, the limit for ${what}.`;
  return reading(arg, () => readAll(atMost(limit, stream, new Refusal('invalid', printable(message)))));
}

/** What a command's arguments name. It refuses anything missing before anything is read. */
export async function findInputs(args: string[]): Promise<Input[]> {
  if (args.length === 0) {
    if (process.stdin.isTTY) throw nothingGiven();
    const piped = standardInput(standardInputName);
    // Scripts and CI jobs have an empty standard input, and there an empty list of files is a wrong call.
    const read = async (): Promise<Uint8Array> => {
      const bytes = await piped.read();
      if (bytes.length === 0) throw nothingGiven();
      return bytes;
    };
    return [{ ...piped, read }];
  }
  if (args.filter(isStandardInput).length > 1) throw new Refusal('invalid', 'Standard input can be read only once.');
  const inputs = [];
  for (const arg of args) {
    if (isStandardInput(arg)) inputs.push([standardInput(arg === '-' ? standardInputName : arg)]);
    else inputs.push(await reading(arg, () => inputsAt(arg)));
  }
  return inputs.flat();
}

/** Reads `--cert FILE`. Only its first certificate is kept, so a key in the same file goes no further. */
export async function certificateOption(path: string | undefined): Promise<X509Certificate | undefined> {
  if (path === undefined) return undefined;
  const bytes = await readOption(path, 'a certificate');
  try {
    return new X509Certificate(bytes);
  } catch {
    throw new Refusal('invalid', `${path} holds no certificate, in PEM or DER.`);
  }
}

export const nowOption = z
  .union([z.iso.datetime({ offset: true }), z.iso.date()], '--now is a time such as 2027-01-15T00:00:00Z.')
  .optional();
