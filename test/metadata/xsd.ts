import { spawnSync } from 'node:child_process';

/** What the official schemas hold against this text. Empty where it is valid. */
export function schemaObjections(input) {
  const { status, stderr } = spawnSync('test/judges/xsd-check', ['-'], { input, encoding: 'utf8' });
  return status === 0 ? '' : stderr || 'xsd-check did not run.';
}
