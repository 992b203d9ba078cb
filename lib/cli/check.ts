import { relative, sep } from 'node:path';
import { styleText } from 'node:util';
import { z } from 'zod';
import type { CheckOptions } from '@/lib/compliance/check-entity';
import { checkEach, refusedReport, type Progress } from '@/lib/compliance/check-metadata';
import type { Format, Source } from '@/lib/compliance/formats/format';
import { jsonFormat } from '@/lib/compliance/formats/json';
import { sarifFormat } from '@/lib/compliance/formats/sarif';
import { textFormat } from '@/lib/compliance/formats/text';
import type { Profile } from '@/lib/compliance/profile';
import type { Report } from '@/lib/compliance/report';
import { parseInput } from '@/lib/input';
import { decodeMetadata } from '@/lib/metadata/decode';
import { findInputs, type Input } from './inputs';
import { nowOption } from './now-option';
import { standardOutput } from './output';
import { profileOption } from './profile-option';
import { progressLine } from './progress-line';

const flags = z.object({
  profile: z.string().optional(),
  format: z.enum(['text', 'json', 'sarif'], '--format is text, json or sarif.').default('text'),
  now: nowOption,
});

function chooseFormat(name: z.infer<typeof flags>['format'], profile: Profile): Format {
  if (name === 'json') return jsonFormat();
  if (name === 'sarif') return sarifFormat(profile, (file) => relative('.', file).replaceAll(sep, '/'));
  const coloured = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return textFormat(coloured ? styleText : undefined);
}

function describeProgress({ stage, done, total }: Progress, index: number, files: number): string {
  const of = (before: number, all: number): string => `${before + 1} of ${all}`;
  const parts = [];
  if (files > 1) parts.push(`file ${of(index, files)}`);
  if (total > 1 || files === 1) parts.push(`entity ${of(done, total)}`);
  return `${stage === 'reading' ? 'Reading' : 'Checking'} ${parts.join(', ')}`;
}

async function* checkInput(
  input: Input,
  options: CheckOptions,
  onProgress: (progress: Progress) => void,
): AsyncGenerator<[Source, Report]> {
  const source = { file: input.file, text: '' };
  try {
    source.text = await input.read().then(decodeMetadata);
  } catch (error) {
    yield [source, refusedReport(error, options)];
    return;
  }
  for await (const report of checkEach(source.text, options, onProgress)) yield [source, report];
}

export async function check(args: string[], given: unknown): Promise<number> {
  const { profile: profileName, format: formatName, now } = parseInput(flags, given);
  const options = { profile: await profileOption(profileName), now: new Date(now ?? Date.now()) };
  const inputs = await findInputs(args);
  const format = chooseFormat(formatName, options.profile);
  const output = standardOutput();
  const progress = progressLine(process.stderr);

  let failed = false;
  try {
    for (const [index, input] of inputs.entries()) {
      const show = (step: Progress): void => progress.show(describeProgress(step, index, inputs.length));
      for await (const [source, report] of checkInput(input, options, show)) {
        failed ||= report.findings.some(({ severity }) => severity === 'error');
        if (process.stdout.isTTY) progress.clear();
        await output.write(format.add(source, report));
        // Without a reader only the exit code is left to settle, and it must not pass what was never checked.
        if (output.closed && failed) return 1;
      }
    }
  } finally {
    progress.clear();
  }
  await output.write(format.end());
  return failed ? 1 : 0;
}
