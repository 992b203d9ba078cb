import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Command, CommanderError } from 'commander';
import { Refusal } from '@/lib/errors';
import type { ImportOptions } from './import-as';
import type { InitOptions } from './init';

/** Returns the exit code. Each command loads its own code, so that `check` starts fast and needs no database. */
export async function main(root: string): Promise<number> {
  let code = 0;
  const run = async (work: () => Promise<number>): Promise<void> => {
    code = await work();
  };
  const onDatabase = (work: () => Promise<number>): Promise<void> =>
    run(async () => (await import('@/lib/server/open-database')).withDatabase(root, work));

  const { version } = JSON.parse(await readFile(join(root, 'package.json'), 'utf8')) as { version: string };
  const program = new Command('fedreg')
    .description('The registration portal of a SAML identity federation.')
    .version(version)
    .exitOverride();
  program
    .command('start')
    .description('run the database, the web server and the worker')
    .option('--demo', 'open a separate sample federation, on loopback only')
    .action(({ demo = false }: { demo?: boolean }) => run(async () => (await import('./start')).start(root, demo)));
  for (const tier of ['web', 'worker'] as const) {
    program
      .command(tier)
      .description(`run one ${tier} process`)
      .action(() => run(async () => (await import('./start')).runTier(root, tier)));
  }
  program
    .command('init')
    .description('set up the federation without a browser, and create its signing key')
    .requiredOption('--name <text>', 'the name of the federation')
    .requiredOption('--base-url <url>', 'where people reach the portal')
    .requiredOption('--admin <email>', 'the first admin, who gets every staff role')
    .option('--profile <name|file>', 'the policy that entities must meet (default: safire)')
    .option('--registration-authority <uri>', 'default: the base URL')
    .option('--practice-statement-url <url>', 'default: a page that the portal writes')
    .option('--separation <mode>', 'separation of duties: off, reviewer or strict (default: reviewer)')
    .option('--cert <file>', 'the certificate of a signing key that you have installed (default: create both)')
    .action((options: InitOptions) => onDatabase(async () => (await import('./init')).init(options)));
  program
    .command('login-link')
    .description('print a one-time sign-in URL')
    .argument('<email>')
    .action((email: string) => onDatabase(async () => (await import('./accounts')).loginLink(email)));
  program
    .command('reset-second-factor')
    .description("remove a person's second factor, when no admin can")
    .argument('<email>')
    .action((email: string) => onDatabase(async () => (await import('./accounts')).resetSecondFactor(email)));
  program
    .command('check')
    .description('check metadata against a profile')
    .argument('[file...]', 'entities, aggregates, folders of *.xml files, or - for standard input (default: a pipe)')
    .option('--profile <name|file>', 'default: safire')
    .option('--format <format>', 'text, json or sarif (default: text)')
    .option('--now <time>', 'check as of this ISO 8601 time')
    .addHelpText(
      'after',
      '\nExits with 0 if there is no error, 1 if there is one, and 2 on a usage error or a missing file.',
    )
    .action((files: string[], options: unknown) =>
      run(async () => (await import('./check')).check(root, files, options)),
    );
  program
    .command('fix')
    .description('print metadata, in UTF-8, with every fix that cannot change how the entity works')
    .argument('<file>', 'a file, or - for standard input')
    .option('--profile <name|file>', 'default: safire')
    .action((file: string, options: { profile?: string }) =>
      run(async () => (await import('./fix')).fix(file, options)),
    );
  program
    .command('verify')
    .description('check whether signed metadata can be trusted')
    .argument('<file|url>', 'an entity or an aggregate, or - for standard input')
    .option('--cert <pem...>', 'the certificates that may sign it; any one suffices')
    .option('--ca <pem...>', "the CAs that may certify its signer for the metadata's Name or entityID")
    .option('--now <time>', 'verify as of this ISO 8601 time')
    .option('--accept-cache-duration', 'let a cacheDuration replace a missing validUntil')
    .addHelpText('after', '\nExits with 0 if it is trusted, 1 if it is not, and 2 on a usage error or a missing file.')
    .action((source: string, options: unknown) => run(async () => (await import('./verify')).verify(source, options)));
  program
    .command('import')
    .description('import the entities of an existing federation')
    .argument('<file...>', 'aggregates, files or folders')
    .requiredOption('--as <email>', 'the admin who approves and releases them')
    .option('--dry-run', 'show what would happen, and change nothing')
    .option('--join-unreviewed', 'let entities join organisations that have had no request approved')
    .action((files: string[], options: ImportOptions) =>
      run(async () => (await import('./import')).importFiles(root, files, options)),
    );
  program
    .command('publish')
    .description('sign the feeds now, if anything has changed or they are due')
    .option('--out <dir>', 'also write them, and every answer of the Metadata Query Protocol, as static files')
    .action((options: { out?: string }) => onDatabase(async () => (await import('./publish')).publishNow(options)));
  const key = program.command('key').description('roll the signing key over: announce, switch, retire');
  key
    .command('list')
    .description('show each signing certificate, its state, and where its key is')
    .action(() => onDatabase(async () => (await import('./key')).list()));
  key
    .command('announce')
    .description('create the next key, and publish its certificate')
    .option('--cert <file>', 'use the certificate of a key that you have installed, instead of creating one')
    .option('--file', 'create the key as a file, even if an HSM is configured')
    .action((options: { cert?: string; file?: boolean }) =>
      onDatabase(async () => (await import('./key')).announce(options)),
    );
  key
    .command('switch')
    .description('sign with the announced key from now on')
    .option('--force', 'even if members have had too little time to trust it')
    .action((options: { force?: boolean }) => onDatabase(async () => (await import('./key')).switchOver(options)));
  key
    .command('retire')
    .description('tell members to stop trusting the previous certificate')
    .option('--next', 'withdraw the announced certificate instead')
    .option('--force', 'even if metadata that it signed is still published')
    .action((options: { next?: boolean; force?: boolean }) =>
      onDatabase(async () => (await import('./key')).retire(options)),
    );
  program
    .command('audit')
    .description('work with the audit history')
    .command('verify')
    .description('find the first altered or missing event')
    .option('--feed <file...>', 'also check the audit head that is recorded in a copy of a feed')
    .action((options: { feed?: string[] }) =>
      onDatabase(async () => (await import('./audit-verify')).auditVerify(options)),
    );
  program
    .command('backup')
    .description('write the whole database to one new file, also while the portal runs')
    .argument('<file>')
    .option('--without-keys', 'leave out the signing keys and the secret')
    .action((file: string, options: { withoutKeys?: boolean }) =>
      run(async () => (await import('./backup')).backup(file, options)),
    );
  program
    .command('restore')
    .description('restore a backup into an empty installation')
    .argument('<file>')
    .action((file: string) => run(async () => (await import('./restore')).restoreFile(file, root)));

  try {
    await program.parseAsync();
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (!(error instanceof Refusal)) throw error;
    console.error(error.message);
    return error.code === 'invalid' ? 2 : 1;
  }
}
