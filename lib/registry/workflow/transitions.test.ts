import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RequestKind, RequestStatus } from '@/lib/db/generated/enums';
import { requestKinds } from './kinds';
import { canMove } from './transitions';

const page = readFileSync('docs/requests.md', 'utf8');
const statuses = Object.values(RequestStatus);

test.each(Object.values(RequestKind))(
  'the diagram in the docs shows exactly the transitions of the kind %s',
  (kind) => {
    const { editable, reviewed } = requestKinds[kind];
    const holds = { editable, reviewed, 'not reviewed': !reviewed };
    const drawn = [...page.matchAll(/^ +(\w+) --> (\w+): [^(\n]+(?:\((.+)\))?$/gm)]
      .filter(([, , , condition]) => !condition || holds[condition])
      .map(([, from, to]) => `${from} ${to}`);
    const allowed = statuses.flatMap((status) =>
      statuses.filter((to) => canMove({ kind, status }, to)).map((to) => `${status} ${to}`),
    );
    expect(drawn.sort()).toEqual(allowed.sort());
  },
);

test('the table of kinds in the docs is the table in the code', () => {
  const rows = page.match(/^\| `\w+` .*/gm).map((row) => row.match(/[\w]+/g));
  const cell = (value) => (value === true ? 'yes' : value === false ? 'no' : value);
  expect(rows).toEqual(Object.entries(requestKinds).map(([kind, rules]) => [kind, ...Object.values(rules).map(cell)]));
});
