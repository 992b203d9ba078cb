// Prints the SQL for a Prisma schema, or from an older schema to it: node scripts/schema-sql.js [OLD.prisma]
// It uses the WebAssembly engine, because `prisma migrate` downloads a native one.
import { readFileSync } from 'node:fs';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';

const wasm = readFileSync(new URL('../node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm', import.meta.url));
const { instance } = await WebAssembly.instantiate(wasm, {
  './schema_engine_bg.js': /** @type {WebAssembly.ModuleImports} */ (bindings),
});
Reflect.get(bindings, '__wbg_set_wasm')(instance.exports);
/** @type {(() => void) | undefined} */ (instance.exports.__wbindgen_start)?.();

/** @type {(path: string) => import('@prisma/schema-engine-wasm').DiffTarget} */
const schema = (path) => ({ tag: 'schemaDatamodel', files: [{ path, content: readFileSync(path, 'utf8') }] });
const old = process.argv[2];
// Comparing two schemas opens no connection, but the engine wants an adapter that has the methods.
const unused = () => Promise.reject(new Error('No database is needed.'));
const connection = {
  provider: 'postgres',
  adapterName: 'none',
  queryRaw: () => Promise.resolve({ ok: true, value: { columnNames: [], columnTypes: [], rows: [] } }),
  executeRaw: () => Promise.resolve({ ok: true, value: 0 }),
  executeScript: () => Promise.resolve({ ok: true }),
  startTransaction: unused,
  dispose: () => Promise.resolve({ ok: true }),
  getConnectionInfo: () => ({ ok: true, value: { supportsRelationJoins: false } }),
};
const connect = () => Promise.resolve({ ok: true, value: connection });
const engine = await bindings.SchemaEngine.new(
  { datamodels: [['schema.prisma', readFileSync('prisma/schema.prisma', 'utf8')]] },
  () => undefined,
  { ...connection, connect, connectToShadowDb: connect },
);
const { stdout } = await engine.diff({
  from: old ? schema(old) : { tag: 'empty' },
  to: schema('prisma/schema.prisma'),
  script: true,
  exitCode: null,
  filters: { externalTables: [], externalEnums: [] },
});
process.stdout.write(stdout ?? '');
