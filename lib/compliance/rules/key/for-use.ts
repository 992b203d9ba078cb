import type { Entity } from '@/lib/metadata/entity/entity';
import { keysOf, rolesOf } from '@/lib/metadata/entity/parts';
import type { KeySummary, RoleKind } from '@/lib/metadata/entity/summary';
import type { XmlElement } from '@/lib/metadata/xml/tree';
import { addCertificate } from '../../fixes/add-certificate';
import { defineRule, problem, type Problem, type Rule } from '../../model/rule';

type Use = KeySummary['uses'][number];

interface Need {
  use: Use;
  /** Whether a bare key value will not do. */
  certificate: boolean;
  /** Completes "SPSSODescriptor …, but has no key". */
  because?: string;
}

export function* lacksKey(entity: Entity, role: XmlElement, { use, certificate, because }: Need): Generator<Problem> {
  if (keysOf(entity, role).some((key) => key.uses.includes(use) && (key.certificate || !certificate))) return;
  const message = `${role.localName}${because ? ` ${because}, but` : ''} has no ${certificate ? 'certificate' : 'key'} for ${use}. Add one in a KeyDescriptor.`;
  yield problem(role, null, message, { fix: addCertificate(role, use) });
}

export function hasKeyFor(kind: RoleKind, need: Need): Rule {
  const other = need.use === 'signing' ? 'encryption' : 'signing';
  return defineRule({
    id: 'key/for-use',
    example: { passes: `<md:KeyDescriptor use="${need.use}">`, fails: `<md:KeyDescriptor use="${other}">` },
    subjects: (entity) => rolesOf(entity, kind),
    check: (role, { entity }) => lacksKey(entity, role, need),
  });
}
