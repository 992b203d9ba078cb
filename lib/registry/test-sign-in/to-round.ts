import type { Round } from '@/lib/compliance/model/login-context';
import type { Arrival } from '@/lib/saml/exchange';
import type { ProblemCode } from '@/lib/saml/report';
import type { BegunRound } from './begin-round';
import { shortened, withoutValues } from './without-values';

/** With these an assertion is still the identity provider's own and meant for us, and they are what a test is for. */
const reportable: ProblemCode[] = ['weak-signature', 'time', 'authentication'];

/** What is kept of a response. */
export function toRound({ exchange, report }: Arrival, isOwnScope: (domain: string) => boolean): Round {
  const { problems, status, signatures, assertion } = report;
  const times = { askedAt: exchange.begunAt, at: new Date().toISOString() };
  const faults = problems.filter(({ code }) => !reportable.includes(code));
  const declined = faults.some(({ code }) => code === 'status');
  if (declined && status?.signed && faults.length === 1)
    return { ...times, outcome: 'declined', status: status.codes.slice(0, 5).map(shortened) };

  const signedBy = (exchange.data as BegunRound).keys[signatures.at(-1)?.certificate ?? ''];
  if (faults.length > 0 || !assertion || !signedBy) {
    const unsigned = declined && !status?.signed ? ['That answer was not signed.'] : [];
    const reason = [...faults.map(({ message }) => shortened(message)), ...unsigned].join(' ');
    return { ...times, outcome: 'refused', reason };
  }
  const format =
    assertion.nameId && (assertion.nameId.format ?? 'urn:oasis:names:tc:SAML:1.1:nameid-format:unspecified');
  return {
    ...times,
    outcome: 'signed-in',
    algorithms: [...new Set(signatures.flatMap(({ algorithm, digest }) => [algorithm, digest]))],
    signedBy,
    encrypted: report.encryption !== null,
    clockOffsetSeconds: report.clockOffsetSeconds ?? 0,
    nameIdFormat: format && shortened(format),
    authnInstant: assertion.authnInstant,
    authnContext: assertion.authnContext && shortened(assertion.authnContext),
    attributes: withoutValues(assertion.attributes, isOwnScope),
    cautions: problems.map(({ message }) => message),
  };
}
