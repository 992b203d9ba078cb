/**
 * Why an attempt failed. A `server-fault` is anything that the operator can fix, such as a dead server, a wrong password
 * or a refused sender. Those are never given up, so a reply that does not point at the recipient counts as one.
 */
export type Failure = 'unknown-recipient' | 'refused-recipient' | 'server-fault';

// Postfix and Exim report faults of the sender and the client only when they get the recipient.
const aboutSender = /\b(sender|from address|client host|helo|ehlo)\b/i;
const aboutSetUp = /relay|authenticat|starttls|\btls\b/i;
const aboutRecipient = /recipient|mailbox|user/i;

/** The status codes are those of RFC 3463: 1 is about addresses, 2 the mailbox, 3 the server, 5 SMTP and 7 policy. */
export function classifyFailure(error: unknown): Failure {
  const { command, response = '' } = error as { command?: string; response?: string };
  const [, code = '', status = ''] = /^(\d{3})(?:[ -][45]\.(\d+\.\d+))?/.exec(response) ?? [];
  const isPermanent = code.startsWith('5');
  // An address or a host's name can hold any word.
  const words = response
    .split(/\s+/)
    .filter((word) => !/@|\w\.\w/.test(word))
    .join(' ');

  if (command !== 'RCPT TO' && command !== 'DATA') return 'server-fault';
  if (/^1\.[78]$/.test(status) || aboutSender.test(words)) return 'server-fault';
  // A bad mailbox, system or syntax, a mailbox that has moved or is disabled, and a domain without email.
  if (/^(1\.(1|2|3|6|10)|2\.1)$/.test(status)) return isPermanent ? 'unknown-recipient' : 'refused-recipient';
  if (status === '2.2') return 'refused-recipient';
  if (aboutSetUp.test(words) || /^[35]\./.test(status)) return 'server-fault';
  // The reply to a whole message is also where providers refuse an unverified sender, or one over its quota.
  if (command === 'DATA') return code === '450' ? 'refused-recipient' : 'server-fault';
  if (!status && /^55[013]$/.test(code) && /unknown|no such|not exist|unrouteable/i.test(words))
    return 'unknown-recipient';
  // "Recipient address rejected: Access denied" is Postfix's reply to a client that has not logged in.
  if (isPermanent && status.startsWith('7.') && (/access denied/i.test(words) || !aboutRecipient.test(words)))
    return 'server-fault';
  if (code === '451') return aboutRecipient.test(words) ? 'refused-recipient' : 'server-fault';
  return /^(45[02]|55[0-4])$/.test(code) ? 'refused-recipient' : 'server-fault';
}
