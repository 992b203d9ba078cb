import { spawn } from 'node:child_process';
import type { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { config } from '@/lib/config';
import { Refusal } from '@/lib/errors';
import type { Part } from './feed-body';

/** The worker's other settings hold secrets, which the command does not need. */
const inheritedVariables = ['PATH', 'HOME', 'LANG', 'TZ', 'TMPDIR'];
const shownCharacters = 1000;

interface NewAggregate {
  name: string;
  entityCount: number;
  parts: Part[];
  certificate: X509Certificate;
}

/** Null if the command accepts the file, and otherwise what happened, with the end of its output. */
async function run(command: string, seconds: number, file: string, added: object): Promise<string | null> {
  const env = {
    ...Object.fromEntries(inheritedVariables.map((name) => [name, process.env[name]])),
    ...added,
  } as NodeJS.ProcessEnv;
  // In a process group of its own, so that a timeout also ends its child processes.
  const child = spawn('/bin/sh', ['-c', `${command} "$1"`, 'sh', file], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text: string) => (output = (output + text).slice(-shownCharacters)));

  const ending = await once(child, 'close', { signal: AbortSignal.timeout(seconds * 1000) }).then(
    ([status, signal]) =>
      status === 0 ? null : signal ? `The command was ended by ${signal}.` : `The command exited with ${status}.`,
    (error: unknown) => {
      if (!child.pid) throw error;
      spawn('/bin/sh', ['-c', `kill -KILL -${child.pid}`], { stdio: 'ignore' });
      return `The command did not end within ${seconds} seconds.`;
    },
  );
  // PostgreSQL stores no NUL, and a terminal's control characters mean nothing on a page.
  return ending && `${ending} ${output.replace(/[^\P{Cc}\n]/gu, '').toWellFormed()}`.trim();
}

/** Runs the operator's command on a signed aggregate, if one is named. A refusal fails the whole publication. */
export async function assertAccepted({ name, entityCount, parts, certificate }: NewAggregate): Promise<void> {
  const { feedCheck } = config();
  if (!feedCheck) return;
  const folder = await mkdtemp(join(tmpdir(), 'fedreg-feed-'));
  try {
    const [file, certificateFile] = [join(folder, name), join(folder, 'signing.crt')];
    const content = parts.flatMap(({ pieces }) => pieces);
    await writeFile(file, content);
    await writeFile(certificateFile, certificate.toString());
    const failure = await run(feedCheck.command, feedCheck.seconds, file, {
      FEDREG_FEED_NAME: name,
      FEDREG_FEED_ENTITIES: String(entityCount),
      FEDREG_FEED_CERTIFICATE: certificateFile,
    });
    if (failure)
      throw new Refusal(
        'unavailable',
        `The command in FEDREG_FEED_CHECK did not accept the new ${name}, so no feed was changed. ${failure}`,
      );
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
