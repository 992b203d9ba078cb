import { rolesOf } from '@/lib/metadata/entity/parts';
import { evidenceRule, type Seen } from './evidence-rule';
import type { LoginContext, RoundName, SignedIn } from '../model/login-context';
import type { Cause } from '../model/cause';
import type { Rule, RuleHead, Setting } from '../model/rule';
import { testedOf, whyOutdated } from './tested';

export const passed = (subject: string, words: string, at: string): Seen => ({ subject, outcome: 'passed', words, at });
export const failed = (subject: string, cause: Cause, at: string): Seen => ({ subject, outcome: 'failed', cause, at });
export const pending = (words: string): Seen => ({ subject: 'test sign-in', outcome: 'pending', words });

export const noAssertion = pending('The test sign-in brought no assertion that could be trusted.');

/** A rule about the rounds of a test sign-in. It applies to identity providers, and waits for a result that counts. */
export function roundsRule(head: RuleHead, judge: (rounds: LoginContext['rounds'], setting: Setting) => Seen[]): Rule {
  return evidenceRule({ ...head, source: 'login' }, (setting) => {
    const { entity, login } = setting;
    const [node] = rolesOf(entity, 'idp');
    if (!node) return [];
    if (!login) return [{ ...pending('There has been no test sign-in.'), node }];
    const outdated = whyOutdated(login.tested, testedOf(entity));
    return (outdated ? [pending(outdated)] : judge(login.rounds, setting)).map((seen) => ({ ...seen, node }));
  });
}

export function signedIn(rounds: LoginContext['rounds'], name: RoundName): SignedIn | undefined {
  const round = rounds[name];
  return round?.outcome === 'signed-in' ? round : undefined;
}

/** A rule about the assertion of the ordinary round. */
export function assertionRule(head: RuleHead, judge: (seen: SignedIn, setting: Setting) => Seen[]): Rule {
  return roundsRule(head, (rounds, setting) => {
    const seen = signedIn(rounds, 'ordinary');
    return seen ? judge(seen, setting) : [noAssertion];
  });
}
