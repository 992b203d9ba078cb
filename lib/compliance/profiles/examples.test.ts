import { expect, test } from 'vitest';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { fedvisIdp, fedvisSp, idp, sp } from '@/test/metadata/builders';
import { runRule } from '@/test/metadata/test-rule';
import { builtInProfiles } from '.';

/** A lone start tag sets its attributes. Elements take the place of their namesakes, or else join the Extensions. */
function graft(entity, piece) {
  const [, name] = /^<([\w:]+)/.exec(piece);
  if (/^<[^<]*[^/]>$/.test(piece)) {
    const pairs = [...piece.matchAll(/ ([\w:]+)="[^"]*"/g)];
    return entity.replace(new RegExp(`<${name}\\s[^>]*`, 'g'), (tag) =>
      pairs.reduce((made, [pair, key]) => made.replace(new RegExp(`\\s${key}="[^"]*"|$`), pair), tag),
    );
  }
  const namesakes = new RegExp(`(\\s*<${name}\\b([^>]*/>|[^]*?</${name}>))+`, 'g');
  if (namesakes.test(entity)) return entity.replace(namesakes, piece);
  if (name.startsWith('md:')) return entity;
  const [prefix] = name.split(':');
  const declared = namespaces[prefix] ? piece.replace(/(?=[ />])/, ` xmlns:${prefix}="${namespaces[prefix]}"`) : piece;
  return entity.replace('<md:Extensions>', `$&${declared}`);
}

const rules = builtInProfiles.flatMap(({ requirements }) => requirements.flatMap((row) => row.rules));
const pieces = [...new Set(rules)].flatMap((rule) =>
  ['passes', 'fails'].filter((side) => rule.example[side].startsWith('<')).map((side) => [rule.id, side, rule]),
);

test.each(pieces)('the example of %s that %s does so', async (_, side, rule) => {
  const outcomes = [];
  for (const entity of [fedvisIdp(), fedvisSp(), idp(), sp()]) {
    const grafted = graft(entity, rule.example[side]);
    if (grafted === entity && !entity.includes(rule.example[side].slice(0, -1))) continue;
    const declared = grafted.includes('xmlns:remd') ? '' : `xmlns:remd="${namespaces.remd}" `;
    const problems = await runRule(rule, grafted.replace('entityID=', `${declared}$&`));
    if (problems) outcomes.push(problems.length > 0 ? 'fails' : 'passes');
  }
  if (side === 'fails') expect(new Set(outcomes)).toEqual(new Set([side]));
  else expect(outcomes).toContain(side);
});
