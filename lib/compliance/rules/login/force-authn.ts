import { failed, passed, pending, roundsRule, signedIn } from '../../evidence/login-rule';

const subject = 'ForceAuthn';

/** Some software cuts its times to whole seconds. */
const slackMs = 2000;

export const honoursForceAuthn = roundsRule(
  {
    id: 'login/force-authn',
    example: {
      passes: 'With ForceAuthn, the AuthnInstant is later than the request.',
      fails: 'With ForceAuthn, the AuthnInstant is that of the sign-in before.',
    },
  },
  (rounds) => {
    const [first, round] = [signedIn(rounds, 'ordinary'), rounds.forced];
    if (!first || !round || round.outcome === 'refused') return [pending('The round with ForceAuthn has no result.')];
    if (round.outcome === 'declined') return [failed(subject, 'force-authn-declined', round.at)];
    const instant = Date.parse(round.authnInstant ?? '');
    // By the identity provider's clock, so that its offset decides nothing here.
    const asked = Date.parse(round.askedAt) + round.clockOffsetSeconds * 1000;
    return [
      instant >= asked - slackMs && round.authnInstant !== first.authnInstant
        ? passed(subject, 'ForceAuthn gave a fresh AuthnInstant.', round.at)
        : failed(subject, 'force-authn-ignored', round.at),
    ];
  },
);
