import { readFileSync } from 'node:fs';

/** What the header Next-Action calls this server action in the present build. */
export function actionId(name) {
  const { node } = JSON.parse(readFileSync('.next/server/server-reference-manifest.json', 'utf8'));
  return Object.keys(node).find((id) => node[id].exportedName === name);
}
