import { once } from 'node:events';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';

/**
 * A real SMTP server on loopback. `refusals` holds the reply, such as "550 No such user", for a recipient.
 * A mail is acknowledged once `onMail` is done. `attempts` lists each recipient that was asked for, and the reply
 * waits for `onRecipient`.
 */
export async function startMailServer(onMail = () => undefined, onRecipient = () => undefined) {
  const mails = [];
  const attempts = [];
  const refusals = new Map();
  let server;
  let port = 0;
  async function start() {
    server = new SMTPServer({
      authOptional: true,
      allowInsecureAuth: true,
      disabledCommands: ['STARTTLS'],
      disableReverseLookup: true,
      closeTimeout: 100,
      async onRcptTo({ address }, _, done) {
        attempts.push(address);
        await onRecipient(address);
        const reply = refusals.get(address);
        done(reply && Object.assign(new Error(reply.slice(4)), { responseCode: parseInt(reply) }));
      },
      onData: (stream, _, done) =>
        void simpleParser(stream)
          .then((mail) => mails.push(mail) && onMail(mail))
          .then(() => done()),
    });
    await once(server.listen(port, '127.0.0.1'), 'listening');
    port = server.server.address().port;
  }
  await start();
  return {
    url: `smtp://127.0.0.1:${port}`,
    mails,
    attempts,
    refusals,
    start,
    stop: () => new Promise((resolve) => server.close(resolve)),
    linkTo: (email, subject) =>
      mails
        .findLast((mail) => mail.to.text === email && mail.subject.includes(subject))
        ?.text.trim()
        .split('\n')
        .at(-1),
  };
}
