import { readFile, stat } from 'node:fs/promises';
import { z } from 'zod';
import type { CheckOptions } from '@/lib/compliance/check-entity';
import { checkAll, refusedReport } from '@/lib/compliance/check-metadata';
import { defaultProfile, findProfile, profiles } from '@/lib/compliance/profiles';
import type { Report } from '@/lib/compliance/report';
import { Refusal } from '@/lib/errors';
import { parseInput } from '@/lib/input';
import { decodeMetadata } from '@/lib/metadata/decode';
import { MetadataError } from '@/lib/metadata/error';
import { limits } from '@/lib/metadata/limits';

const flags = z.object({
  profile: z.string().default(defaultProfile.name),
  format: z.enum(['text', 'json'], '--format is text or json.').default('text'),
  now: z
    .union([z.iso.datetime({ offset: true }), z.iso.date()], '--now is a time such as 2027-01-15T00:00:00Z.')
    .optional(),
});

async function checkFile(file: string, options: CheckOptions): Promise<Report[]> {
  try {
    if ((await stat(file)).size > limits.aggregateBytes)
      throw new MetadataError('too-large', 'This is larger than 500 MB, the limit for an aggregate.');
    return await checkAll(decodeMetadata(await readFile(file)), options);
  } catch (error) {
    if (error instanceof Error && 'syscall' in error)
      throw new Refusal('invalid', `Cannot read ${file}: ${error.message}`);
    return [refusedReport(error, options)];
  }
}

/** A file's own text must not be able to steer the terminal. */
function print(line: string): void {
  console.log(line.replace(/\p{Cc}/gu, ' '));
}

export async function check(files: string[], given: unknown): Promise<number> {
  const { profile: name, format, now } = parseInput(flags, given);
  const profile = findProfile(name);
  if (!profile)
    throw new Refusal(
      'invalid',
      `There is no profile "${name}". Choose from: ${profiles.map((one) => one.name).join(', ')}.`,
    );

  const entities = [];
  for (const file of files) {
    for (const { entity, findings } of await checkFile(file, { profile, now: new Date(now ?? Date.now()) })) {
      const listed = findings.map(({ requirement, rule, severity, message, value, line, column }) => ({
        requirement,
        rule,
        severity,
        message,
        value,
        line,
        column,
      }));
      entities.push({ file, entityID: entity?.entityID ?? null, findings: listed });
    }
  }
  const count = (severity: string): number => all.filter((finding) => finding.severity === severity).length;
  const all = entities.flatMap(({ findings }) => findings);

  if (format === 'json') console.log(JSON.stringify({ entities }, null, 2));
  else {
    for (const { file, entityID, findings } of entities) {
      print(entityID ?? file);
      for (const { line, column, severity, requirement, message } of findings)
        print(`  ${file}:${line}:${column} ${severity} ${requirement} ${message}`);
    }
    print(
      `Entities: ${entities.length}. Errors: ${count('error')}. Warnings: ${count('warning')}. Notices: ${count('notice')}.`,
    );
  }
  return count('error') > 0 ? 1 : 0;
}
