import { expect, test } from 'vitest';
import { classifyFailure } from './classify-failure';

test.each([
  ['RCPT TO', '550 No such user here', 'unknown-recipient'],
  ['RCPT TO', '550 <sender@relay.example.org> unknown', 'unknown-recipient'],
  ['RCPT TO', '550 5.1.1 Recipient address rejected: User unknown in relay recipient table', 'unknown-recipient'],
  ['RCPT TO', '450 4.1.1 User unknown', 'refused-recipient'],
  ['RCPT TO', '450 4.7.1 Try again later', 'refused-recipient'],
  ['RCPT TO', '450 Mailbox busy', 'refused-recipient'],
  ['RCPT TO', '451 Could not complete recipient verify callout', 'refused-recipient'],
  ['RCPT TO', '552 5.2.2 Mailbox full', 'refused-recipient'],
  ['RCPT TO', '550 5.7.1 Recipient address rejected: on the suppression list', 'refused-recipient'],
  ['DATA', '450 4.2.0 Greylisted', 'refused-recipient'],
  ['DATA', '552 5.2.2 Mailbox full', 'refused-recipient'],
  ['RCPT TO', '550 5.1.8 Domain not found', 'server-fault'],
  ['RCPT TO', '450 4.7.1 <a@example.org>: Sender address rejected: not owned by user', 'server-fault'],
  ['RCPT TO', '450 4.7.25 Client host rejected: cannot find your hostname', 'server-fault'],
  ['RCPT TO', '550 relay not permitted', 'server-fault'],
  ['RCPT TO', '554 5.7.1 <a@example.org>: Recipient address rejected: Access denied', 'server-fault'],
  ['RCPT TO', '530 5.7.0 Authentication required', 'server-fault'],
  ['RCPT TO', '451 4.3.0 Temporary lookup failure', 'server-fault'],
  ['RCPT TO', '421 Shutting down', 'server-fault'],
  ['DATA', '554 Message rejected: Email address is not verified', 'server-fault'],
  ['MAIL FROM', '550 No such user here', 'server-fault'],
  ['AUTH PLAIN', '535 5.7.8 Bad credentials', 'server-fault'],
  ['CONN', undefined, 'server-fault'],
])('%s answered with "%s" is a case of %s', (command, response, failure) =>
  expect(classifyFailure({ command, response })).toBe(failure),
);
