import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createTransport } from 'nodemailer';
import { config } from '@/lib/config';
import { db } from '@/lib/db/client';
import type { Mail } from './mail';

// A silent server must fail a job before the queue treats the job as lost and runs it a second time.
const timeouts = { connectionTimeout: 15_000, greetingTimeout: 30_000, socketTimeout: 120_000 };

/** Sends plain text by SMTP or, without a server, writes it to the data folder. `id` is the same on every retry. */
export async function deliver(id: string, mail: Mail): Promise<void> {
  const { smtpUrl, mailFrom, dataDir } = config();
  const federation = await db().federation.findFirstOrThrow();
  const host = new URL(federation.baseUrl).hostname;
  const link = federation.baseUrl + mail.path;
  const message = {
    messageId: `<${id}@${host}>`,
    from: { name: federation.name, address: mailFrom ?? `no-reply@${host}` },
    to: { name: '', address: mail.to },
    subject: `${federation.name}: ${mail.subject}`,
    text: `${mail.body}\n\n${link}\n`,
    headers: { 'Auto-Submitted': 'auto-generated' },
  };

  if (smtpUrl) {
    await createTransport({ url: smtpUrl, ...timeouts }).sendMail(message);
    return;
  }
  const composed = await createTransport({ streamTransport: true, buffer: true }).sendMail(message);
  const folder = join(dataDir, 'mail');
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeFile(join(folder, `${new Date().toISOString().replaceAll(':', '')}-${id}.eml`), composed.message, {
    mode: 0o600,
  });
  if (mail.signIn) console.log(`Sign-in link for ${mail.to}: ${link}`);
}
