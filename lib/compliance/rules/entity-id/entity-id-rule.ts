import { escapeAttribute } from '@/lib/metadata/xml/serialise';
import type { Cause } from '../../model/cause';
import { trimming } from '../../model/fix';
import { defineRule, problem, type Rule, type RuleHead, type Setting } from '../../model/rule';

const tag = (entityID: string): string => `<md:EntityDescriptor entityID="${escapeAttribute(entityID)}">`;

/** `fails` is an entityID for the rule's example. */
export function entityIdRule(
  { fails, ...head }: Omit<RuleHead, 'example'> & { fails: string },
  accepts: (entityID: string, setting: Setting) => boolean,
  cause: Cause,
): Rule {
  return defineRule({
    ...head,
    example: { passes: tag('https://sso.example.org/saml'), fails: tag(fails) },
    // CORE-04 reports an empty entityID.
    subjects: (entity) => entity.root.attributes.filter(({ name, value }) => name === 'entityID' && value.trim()),
    *check(at, setting) {
      if (!accepts(at.value, setting)) yield problem(at, at.value, cause, { fix: trimming(at) });
    },
  });
}
