import { endianness } from 'node:os';
import { promisify } from 'node:util';
import { Refusal } from '@/lib/errors';

// The part of PKCS #11 that signing needs, called through koffi, whose binaries need no compiler.

/** Each function's place in CK_FUNCTION_LIST, and its parameters. */
const functions = {
  C_Initialize: [0, 'void *'],
  C_Finalize: [1, 'void *'],
  C_GetSlotList: [4, 'uint8_t, void *, _Inout_ ulong *'],
  C_GetTokenInfo: [6, 'ulong, void *'],
  C_OpenSession: [12, 'ulong, ulong, void *, void *, _Out_ ulong *'],
  C_GetSessionInfo: [15, 'ulong, void *'],
  C_Login: [18, 'ulong, ulong, void *, ulong'],
  C_GetAttributeValue: [24, 'ulong, ulong, CK_ATTRIBUTE *, ulong'],
  C_FindObjectsInit: [26, 'ulong, CK_ATTRIBUTE *, ulong'],
  C_FindObjects: [27, 'ulong, _Out_ ulong *, ulong, _Out_ ulong *'],
  C_FindObjectsFinal: [28, 'ulong'],
  C_SignInit: [42, 'ulong, CK_MECHANISM *, ulong'],
  C_Sign: [43, 'ulong, void *, ulong, void *, _Inout_ ulong *'],
  C_GenerateKeyPair: [
    59,
    'ulong, CK_MECHANISM *, CK_ATTRIBUTE *, ulong, CK_ATTRIBUTE *, ulong, _Out_ ulong *, _Out_ ulong *',
  ],
} as const;

const attributeTypes = {
  class: 0x0,
  token: 0x1,
  private: 0x2,
  label: 0x3,
  id: 0x102,
  sensitive: 0x103,
  decrypt: 0x105,
  unwrap: 0x107,
  sign: 0x108,
  verify: 0x10a,
  modulus: 0x120,
  modulusBits: 0x121,
  publicExponent: 0x122,
  extractable: 0x162,
};

const errorNames: Record<number, string> = {
  0x5: 'CKR_GENERAL_ERROR',
  0x30: 'CKR_DEVICE_ERROR',
  0x32: 'CKR_DEVICE_REMOVED',
  0x62: 'CKR_KEY_SIZE_RANGE',
  0x68: 'CKR_KEY_FUNCTION_NOT_PERMITTED',
  0x70: 'CKR_MECHANISM_INVALID',
  0xa0: 'CKR_PIN_INCORRECT',
  0xa2: 'CKR_PIN_LEN_RANGE',
  0xa4: 'CKR_PIN_LOCKED',
  0xb3: 'CKR_SESSION_HANDLE_INVALID',
  0xe0: 'CKR_TOKEN_NOT_PRESENT',
  0x101: 'CKR_USER_NOT_LOGGED_IN',
  0x190: 'CKR_CRYPTOKI_NOT_INITIALIZED',
};

export const privateKeyClass = 3;
export const mechanisms = {
  generateRsa: { type: 0x0, value: null, length: 0 },
  sha256WithRsa: { type: 0x40, value: null, length: 0 },
};

export class HsmError extends Refusal {
  constructor(
    call: string,
    readonly result: string,
  ) {
    super('unavailable', `The HSM answered ${call} with ${result}.`);
  }
}

/** Each call runs off the event loop, and throws a HsmError unless it succeeds. */
export type Pkcs11 = Record<keyof typeof functions, (...args: unknown[]) => Promise<void>>;

export const ulongs = (...values: number[]): Uint8Array => new Uint8Array(BigUint64Array.from(values, BigInt).buffer);

/** The two arguments that give a template: its attributes, and their number. */
export function template(
  values: Partial<Record<keyof typeof attributeTypes, boolean | number | Uint8Array>>,
): [attributes: unknown[], count: number] {
  const attributes = Object.entries(values).map(([name, given]) => {
    const value = typeof given === 'object' ? given : typeof given === 'number' ? ulongs(given) : Buffer.of(+given);
    return { type: attributeTypes[name as keyof typeof attributeTypes], value, length: value.length };
  });
  return [attributes, attributes.length];
}

type Koffi = (typeof import('koffi'))['default'];

let binding: Promise<Koffi> | undefined;

async function loadKoffi(): Promise<Koffi> {
  if (process.platform === 'win32' || !process.arch.endsWith('64') || endianness() !== 'LE')
    throw new Refusal('unavailable', 'An HSM needs a 64-bit, little-endian Linux, macOS or BSD.');
  const { default: koffi } = await import('koffi').catch(() => {
    throw new Refusal('unavailable', 'An HSM needs the optional package koffi. Run: npm ci --include=optional');
  });
  // A module expects the stack of an ordinary thread.
  koffi.config({ async_stack_size: 2 * 1024 * 1024 });
  for (const name of ['CK_ATTRIBUTE', 'CK_MECHANISM'])
    koffi.struct(name, { type: 'ulong', value: 'void *', length: 'ulong' });
  for (const [name, [, parameters]] of Object.entries(functions)) koffi.proto(`ulong ${name}(${parameters})`);
  return koffi;
}

// A library that nothing refers to would be unloaded.
const libraries = new Map<string, ReturnType<Koffi['load']>>();

export async function loadModule(path: string): Promise<Pkcs11> {
  const koffi = await (binding ??= loadKoffi());
  const list: unknown[] = [null];
  try {
    const library = libraries.get(path) ?? koffi.load(path);
    libraries.set(path, library);
    library.func('ulong C_GetFunctionList(_Out_ void **)')(list);
  } catch {
    // The error names the path, which would reach the database as the cause of a failed publication.
  }
  if (!list[0]) throw new Refusal('unavailable', 'FEDREG_PKCS11_MODULE names no PKCS#11 library that can be loaded.');

  const calls = Object.entries(functions).map(([name, [place]]) => {
    // The list begins with a version, padded to the size of a pointer.
    const pointer: unknown = koffi.decode(list[0], (place + 1) * koffi.sizeof('void *'), 'void *');
    const native = koffi.decode(pointer, name) as { async: unknown };
    const start = native.async as (...args: unknown[]) => void;
    const run = (args: unknown[]): Promise<number> => promisify<number>((done) => start(...args, done))();
    async function call(...args: unknown[]): Promise<void> {
      const result = await run(args);
      // This use of the arguments keeps their buffers from being collected while the module works on them.
      args.length = 0;
      if (result !== 0) throw new HsmError(name, errorNames[result] ?? `0x${result.toString(16)}`);
    }
    return [name, call];
  });
  return Object.fromEntries(calls) as Pkcs11;
}
