import { MetadataError } from '@/lib/metadata/error';
import { parseEntity, type UnparsedEntity } from '@/lib/metadata/read/unparsed-entity';
import { positionsIn } from '@/lib/metadata/xml/position';
import { toEntity } from '@/lib/metadata/entity/read-entity';
import type { XmlElement } from '@/lib/metadata/xml/tree';
import { findOnlyEntity, readMetadata } from '@/lib/metadata/read/read-metadata';
import { checkEntity, type CheckOptions, type Locate } from './check-entity';
import type { Report } from './model/report';

/** The report on input that cannot be read as an entity. Any other error is thrown on. */
export function refusedReport(error: unknown, { profile }: CheckOptions, locate: Locate = positionsIn('')): Report {
  if (!(error instanceof MetadataError)) throw error;
  const { code, message, offset } = error;
  return {
    entity: null,
    refusal: code,
    findings: [
      {
        requirement: 'CORE-01',
        rule: 'xml/readable',
        severity: 'error',
        code,
        message,
        value: null,
        ...locate(offset),
        range: { start: offset, end: offset + 1 },
        fixIn: 'metadata',
        key: code,
        fault: code,
        exceptable: false,
      },
    ],
    checklist: profile.requirements.map(({ id, title, topic, level, enforcement, advisory }) => ({
      requirement: id,
      title,
      topic,
      level,
      enforcement,
      status: id === 'CORE-01' ? 'not-met' : 'not-checked',
      advisory,
    })),
  };
}

async function checkFound(
  find: () => XmlElement,
  text: string,
  options: CheckOptions,
  locate: Locate,
): Promise<Report> {
  try {
    return checkEntity(await toEntity(find(), text), options, locate);
  } catch (error) {
    return refusedReport(error, options, locate);
  }
}

/** Checks one entity. Bad input gives a finding, never an exception. */
export function checkMetadata(text: string, options: CheckOptions): Promise<Report> {
  return checkFound(() => findOnlyEntity(text), text, options, positionsIn(text));
}

export function checkUnparsed(unparsed: UnparsedEntity, options: CheckOptions, locate: Locate): Promise<Report> {
  return checkFound(() => parseEntity(unparsed), unparsed.source, options, locate);
}

/** Every entity of a file is read before the first is checked. */
export interface Progress {
  stage: 'reading' | 'checking';
  done: number;
  total: number;
}

/** Checks each entity of a file, which may be an aggregate, and keeps no tree or report of those before. */
export async function* checkEach(
  text: string,
  options: CheckOptions,
  onProgress?: (progress: Progress) => void,
): AsyncGenerator<Report, void> {
  const locate = positionsIn(text);
  let found: UnparsedEntity[];
  try {
    found = readMetadata(text, { onProgress: (done, total) => onProgress?.({ stage: 'reading', done, total }) });
  } catch (error) {
    yield refusedReport(error, options, locate);
    return;
  }
  for (const [done, unparsed] of found.entries()) {
    onProgress?.({ stage: 'checking', done, total: found.length });
    yield await checkUnparsed(unparsed, options, locate);
  }
}
