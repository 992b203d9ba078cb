import { MetadataError } from '@/lib/metadata/error';
import { positionsIn } from '@/lib/metadata/position';
import { findEntities, findOnlyEntity, toEntity } from '@/lib/metadata/read-entity';
import type { XmlElement } from '@/lib/metadata/tree';
import { checkEntity, type CheckOptions, type Locate } from './check-entity';
import type { Report } from './report';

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
        message,
        value: null,
        ...locate(offset),
        range: { start: offset, end: offset + 1 },
        mendIn: 'metadata',
        key: code,
        exceptable: false,
      },
    ],
    checklist: profile.requirements.map(({ id, title, topic, level, enforcement }) => ({
      requirement: id,
      title,
      topic,
      level,
      enforcement,
      status: id === 'CORE-01' ? 'not-met' : 'not-checked',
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

/** Checks each entity of a file, which may be an aggregate. */
export async function checkAll(text: string, options: CheckOptions): Promise<Report[]> {
  const locate = positionsIn(text);
  try {
    const reports = [];
    for (const root of findEntities(text)) reports.push(await checkFound(() => root, text, options, locate));
    return reports;
  } catch (error) {
    return [refusedReport(error, options, locate)];
  }
}
