import { relative, sep } from 'node:path';
import { styleText } from 'node:util';
import { z } from 'zod';
import type { CheckOptions } from '@/lib/compliance/check-entity';
import { checkEach, refusedReport, type Progress } from '@/lib/compliance/check-metadata';
import type { CheckTask } from '@/lib/compliance/check-task';
import type { Format, Outcome, Source } from '@/lib/compliance/formats/format';
import { jsonFormat } from '@/lib/compliance/formats/json';
import { sarifFormat } from '@/lib/compliance/formats/sarif';
import { textFormat } from '@/lib/compliance/formats/text';
import { resolvePolicy } from '@/lib/compliance/policy';
import type { Profile } from '@/lib/compliance/profile';
import { parseInput } from '@/lib/input';
import { decodeMetadata } from '@/lib/metadata/decode';
import { checkInThreads } from './check-in-threads';
import { findInputs, type Input } from './inputs';
import { nowOption } from './now-option';
import { standardOutput } from './output';
import { onlyPolicy } from './profile-option';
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
  root: string,
  input: Input,
  options: CheckOptions & Omit<CheckTask, 'metadata'>,
  onProgress: (progress: Progress) => void,
): AsyncGenerator<[Source, Outcome]> {
  const source = { file: input.file, text: '' };
  try {
    source.text = await input.read().then(decodeMetadata);
  } catch (error) {
    yield [source, refusedReport(error, options)];
    return;
  }
  const { policy, now, unnamed } = options;
  const shared = await checkInThreads(root, source.text, { policy, now, unnamed }, onProgress);
  for await (const report of shared ?? checkEach(source.text, options, onProgress)) yield [source, report];
}

export async function check(root: string, args: string[], given: unknown): Promise<number> {
  const { profile: profileName, format: formatName, now } = parseInput(flags, given);
  const policy = await onlyPolicy(profileName);
  const options = {
    policy,
    profile: resolvePolicy(policy),
    now: new Date(now ?? Date.now()),
    unnamed: formatName !== 'sarif',
  };
  const inputs = await findInputs(args);
  const format = chooseFormat(formatName, options.profile);
  const output = standardOutput();
  const progress = progressLine(process.stderr);

  let failed = false;
  try {
    for (const [index, input] of inputs.entries()) {
      const show = (step: Progress): void => progress.show(describeProgress(step, index, inputs.length));
      for await (const [source, report] of checkInput(root, input, options, show)) {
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
