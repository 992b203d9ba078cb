import { stringify } from 'csv-stringify/sync';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { type AuditFilter, findEvents, type ListedEvent } from './find-events';

const batchSize = 1000;

const columns = [
  'seq',
  'at',
  'action',
  'actor',
  'person',
  'organisation',
  'entityID',
  'request',
  'before',
  'after',
  'hash',
];

function toRecord({ actor, person, organisation, entity, request, ...event }: ListedEvent): Record<string, unknown> {
  return {
    ...event,
    at: event.at.toISOString(),
    actor: actor?.email ?? null,
    person: person?.email ?? null,
    organisation: organisation?.legalName ?? null,
    entityID: entity?.entityID ?? null,
    request: request?.number ?? null,
  };
}

async function* batches(actor: Actor, filter: AuditFilter): AsyncGenerator<Record<string, unknown>[]> {
  for (let before = filter.before; ;) {
    const events = await findEvents(actor, { ...filter, before }, batchSize);
    if (events.length === 0) return;
    yield events.map(toRecord);
    before = events.at(-1)?.seq;
  }
}

/** A leading apostrophe keeps a spreadsheet from reading a cell as a formula, a number or a date. */
function asText(value: string): string {
  return /^\s*[=+\-@＝＋－＠]|^[\t\r]|^[\d\s.,:/%e-]+$/i.test(value) ? `'${value}` : value;
}

async function* csv(records: AsyncIterable<Record<string, unknown>[]>): AsyncGenerator<string> {
  // The byte order mark tells Excel that this is UTF-8.
  yield stringify([columns], { bom: true, record_delimiter: 'windows' });
  for await (const batch of records) {
    yield stringify(batch, { columns, record_delimiter: 'windows', quoted: true, cast: { string: asText } });
  }
}

async function* json(records: AsyncIterable<Record<string, unknown>[]>): AsyncGenerator<string> {
  yield '{"events":[';
  let separator = '\n';
  for await (const batch of records) {
    yield separator + batch.map((record) => JSON.stringify(record)).join(',\n');
    separator = ',\n';
  }
  yield '\n]}\n';
}

/** All matching events, newest first, in pieces, so that a long history needs little memory. */
export function exportEvents(actor: Actor, filter: AuditFilter, format: 'csv' | 'json'): AsyncGenerator<string> {
  authorise(actor, 'audit.view');
  return { csv, json }[format](batches(actor, filter));
}
