import { skewMs } from '@/lib/text/dates';
import { all, attributeOf, elementsIn, is, textOf, timeOf } from './dom';
import type { Exchange } from './exchange';
import { type Problem, SamlResponseError } from './report';

const bearer = 'urn:oasis:names:tc:SAML:2.0:cm:bearer';
const understood = ['saml:AudienceRestriction', 'saml:OneTimeUse', 'saml:ProxyRestriction'] as const;

export function assertIssuer(message: Element, { idp }: Exchange): void {
  if (textOf(all(message, 'saml:Issuer')[0]) !== idp.entityID)
    throw new SamlResponseError('issuer', `The Issuer of the ${message.localName} is not ${idp.entityID}.`);
}

/** The confirmations that tie the assertion to this request. Without one, it may be somebody else's. */
export function confirmationsFor(assertion: Element, exchange: Exchange): Element[] {
  assertIssuer(assertion, exchange);
  const found = all(assertion, 'saml:Subject', 'saml:SubjectConfirmation')
    .filter((confirmation) => attributeOf(confirmation, 'Method') === bearer)
    .flatMap((confirmation) => all(confirmation, 'saml:SubjectConfirmationData'))
    .filter((data) => attributeOf(data, 'InResponseTo') === exchange.id);
  if (found.length > 0) return found;
  throw new SamlResponseError('other-request', 'The assertion has no bearer confirmation in response to this request.');
}

function isCurrent(element: Element, now: number): boolean {
  return (
    (!element.hasAttribute('NotBefore') || timeOf(element, 'NotBefore') <= now + skewMs) &&
    (!element.hasAttribute('NotOnOrAfter') || timeOf(element, 'NotOnOrAfter') > now - skewMs)
  );
}

/** What the Web Browser SSO profile has a service provider check, in a verified assertion. */
export function* checkAssertion(assertion: Element, exchange: Exchange, now: number): Generator<Problem> {
  const { sp, begunAt, forceAuthn, authnContext } = exchange;
  const earliest = Date.parse(begunAt) - skewMs;
  const ours = confirmationsFor(assertion, exchange).filter((data) => attributeOf(data, 'Recipient') === sp.acsUrl);
  if (ours.length === 0) yield { code: 'destination', message: `The assertion's Recipient is not ${sp.acsUrl}.` };

  const conditions = all(assertion, 'saml:Conditions');
  const restrictions = all(assertion, 'saml:Conditions', 'saml:AudienceRestriction');
  const namesUs = (restriction: Element): boolean =>
    all(restriction, 'saml:Audience').map(textOf).includes(sp.entityID);
  if (restrictions.length === 0 || !restrictions.every(namesUs))
    yield { code: 'audience', message: `The assertion's Audience is not ${sp.entityID}.` };
  if (!conditions.flatMap(elementsIn).every((condition) => understood.some((name) => is(condition, name))))
    yield { code: 'conditions', message: 'The assertion has a condition that the portal does not know.' };

  const issued = timeOf(assertion, 'IssueInstant');
  const confirmed = ours.length === 0 || ours.some((data) => data.hasAttribute('NotOnOrAfter') && isCurrent(data, now));
  if (!(issued >= earliest && issued <= now + skewMs && confirmed && conditions.every((one) => isCurrent(one, now))))
    yield {
      code: 'time',
      message: "The assertion has expired or is not valid yet. Check the identity provider's clock.",
    };

  const [statement] = all(assertion, 'saml:AuthnStatement');
  if (!statement) {
    yield { code: 'authentication', message: 'The assertion has no AuthnStatement.' };
    return;
  }
  if (timeOf(statement, 'SessionNotOnOrAfter') <= now - skewMs)
    yield { code: 'time', message: 'The session at the identity provider has ended.' };
  if (forceAuthn && !(timeOf(statement, 'AuthnInstant') >= earliest))
    yield { code: 'authentication', message: 'The person did not authenticate anew, although ForceAuthn was set.' };
  if (authnContext && textOf(all(statement, 'saml:AuthnContext', 'saml:AuthnContextClassRef')[0]) !== authnContext)
    yield { code: 'authentication', message: `The authentication context is not ${authnContext}.` };
}
