// Checks the working folder's imports against .dependency-cruiser.js. With "browser", as before each build of the
// pages, it only checks that no server code can reach a browser.
import { readdirSync, readFileSync } from 'node:fs';
import { cruise } from 'dependency-cruiser';
import extractTSConfig from 'dependency-cruiser/config-utl/extract-ts-config';
import config, { noServerCodeIn } from '../.dependency-cruiser.js';

const sources = ['app', 'components', 'lib']
  .flatMap((top) => readdirSync(top, { recursive: true }).map((name) => `${top}/${name}`))
  .filter((file) => /(?<!\.test)\.tsx?$/.test(file) && !file.includes('/generated/'));

/** @type {(problem: string) => void} */
function report(problem) {
  console.error(problem);
  process.exitCode = 1;
}

/** @type {(files: string[], forbidden: typeof config.forbidden, more?: object) => Promise<import('dependency-cruiser').IModule[]>} */
async function applyRules(files, forbidden, more) {
  const options = { ...config.options, ...more };
  const settings = { ...options, validate: true, ruleSet: { forbidden, options } };
  const { output } = await cruise(files, settings, {}, { tsConfig: extractTSConfig('tsconfig.json') });
  const { summary, modules } = /** @type {import('dependency-cruiser').ICruiseResult} */ (output);
  for (const { rule, from, to, via, cycle } of summary.violations)
    report(`${rule.name}: ${[from, ...((via ?? cycle)?.map(({ name }) => name) ?? [to])].join(' -> ')}`);
  return modules;
}

/** A browser gets no types, and of a file of server actions only their names. */
async function checkBrowserCode() {
  /** @type {(directive: RegExp) => string[]} */
  const filesWith = (directive) => sources.filter((file) => directive.test(readFileSync(file, 'utf8')));
  const exactly = (/** @type {string} */ file) => `^${file.replace(/[^\w/-]/g, '\\$&')}$`;
  const entries = [...filesWith(/^['"]use client['"]/m), ...sources.filter((file) => file.endsWith('.worker.ts'))];
  await applyRules(entries, [noServerCodeIn(entries.map(exactly))], {
    exclude: { path: ['^$', ...filesWith(/^['"]use server['"]/m).map(exactly)] },
    tsPreCompilationDeps: false,
  });
}

/**
 * An import links the two sibling folders at which the paths part. A folder's own files count as one more sibling.
 * dependency-cruiser's own rule for folders misses a circle that passes through a subfolder.
 * @type {(modules: import('dependency-cruiser').IModule[]) => void}
 */
function checkFolders(modules) {
  const links = modules.flatMap(({ source, dependencies }) =>
    dependencies.flatMap(({ resolved }) => {
      const [a = [], b = []] = [source, resolved].map((file) => file.replace(/[^/]+$/, '*').split('/'));
      const depth = a.findIndex((name, index) => name !== b[index]) + 1;
      const [from, to] = [a, b].map((names) => names.slice(0, depth).join('/'));
      return depth > 0 && sources.includes(resolved) ? [{ from, to, example: `${source} -> ${resolved}` }] : [];
    }),
  );
  const distinct = [...new Map(links.map((link) => [`${link.from} ${link.to}`, link])).values()];
  for (const { from, to, example } of distinct) {
    const reached = new Set([to]);
    for (const folder of reached) for (const link of distinct) if (link.from === folder) reached.add(link.to);
    if (reached.has(from)) report(`no-circle-of-folders: ${from} -> ${to}, as in ${example}`);
  }
}

await checkBrowserCode();
if (process.argv[2] !== 'browser') checkFolders(await applyRules(sources, config.forbidden));
