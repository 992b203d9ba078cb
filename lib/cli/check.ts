import { relative, sep } from 'node:path';
import { styleText } from 'node:util';
import { z } from 'zod';
import type { CheckOptions } from '@/lib/compliance/check-entity';
import { checkEach, refusedReport, type Progress } from '@/lib/compliance/check-metadata';
import type { Format, Outcome, Source } from '@/lib/compliance/reports/format';
import { jsonFormat } from '@/lib/compliance/reports/json';
import { sarifFormat } from '@/lib/compliance/reports/sarif';
import { textFormat } from '@/lib/compliance/reports/text';
import { resolvePolicy } from '@/lib/compliance/policy';
import type { Profile } from '@/lib/compliance/profiles/profile';
import { parseInput } from '@/lib/input';
import { decodeMetadata } from '@/lib/metadata/read/decode';
import type { BatchSettings } from './batch-thread';
import { checkInThreads } from './check-in-threads';
import { findInputs, type Input, nowOption } from './inputs';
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
  options: CheckOptions & BatchSettings,
  onProgress: (progress: Progress) => void,
): AsyncGenerator<[Source, Outcome[]]> {
  let text: string | undefined;
  try {
    const bytes = await input.read();
    // JSON quotes nothing, so threads can do without the whole text.
    const source = {
      file: input.file,
      get text() {
        return (text ??= decodeMetadata(bytes));
      },
    };
    const { policy, now, unnamed } = options;
    let usedThreads = false;
    for await (const outcomes of checkInThreads(root, bytes, { policy, now, unnamed }, onProgress)) {
      usedThreads = true;
      yield [source, outcomes];
    }
    if (!usedThreads) for await (const report of checkEach(source.text, options, onProgress)) yield [source, [report]];
  } catch (error) {
    yield [{ file: input.file, text: '' }, [refusedReport(error, options)]];
  }
}

export async function check(root: string, args: string[], given: unknown): Promise<number> {
  const { profile: profileName, format: formatName, now } = parseInput(flags, given);
  const policy = await onlyPolicy(profileName);
  const options = {
    policy,
    profile: resolvePolicy(policy),
    now: new Date(now ?? Date.now()),
    unnamed: formatName !== 'sarif',
    findingsOnly: true,
  };
  const inputs = await findInputs(args);
  const format = chooseFormat(formatName, options.profile);
  const output = standardOutput();
  const progress = progressLine(process.stderr);

  let failed = false;
  try {
    for (const [index, input] of inputs.entries()) {
      const show = (step: Progress): void => progress.show(describeProgress(step, index, inputs.length));
      for await (const [source, outcomes] of checkInput(root, input, options, show)) {
        failed ||= outcomes.some(({ findings }) => findings.some(({ severity }) => severity === 'error'));
        if (process.stdout.isTTY) progress.clear();
        await output.write(outcomes.map((outcome) => format.add(source, outcome)).join(''));
        // Once the reader has gone, only the exit code matters. It may be 0 only if everything was checked.
        if (output.closed && failed) return 1;
      }
    }
  } finally {
    progress.clear();
  }
  await output.write(format.end());
  return failed ? 1 : 0;
}
