/**
 * Whether the server said that the mailbox does not exist, which no retry mends. Other permanent refusals, such as of
 * the sender, of a password or of relaying, are faults that the operator can mend, so the mail waits for that.
 */
export function isUnknownRecipient(error: unknown): boolean {
  const { command, response = '' } = error as { command?: string; response?: string };
  if (command !== 'RCPT TO') return false;
  // RFC 3463: a bad mailbox, system or syntax, a mailbox that has moved or is disabled, and a domain without mail.
  if (/^5\d\d[ -]5\.\d+\.\d+/.test(response)) return /^5\d\d[ -]5\.(1\.(1|2|3|6|10)|2\.1)\b/.test(response);
  return /^55[013]\b.*(unknown|no such|not exist|unrouteable)/i.test(response) && !/relay|sender/i.test(response);
}
