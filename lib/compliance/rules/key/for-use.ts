import type { Entity } from '@/lib/metadata/entity/entity';
import { keysOf, rolesOf } from '@/lib/metadata/entity/parts';
import type { KeySummary, RoleKind } from '@/lib/metadata/entity/summary';
import type { XmlElement } from '@/lib/metadata/xml/tree';
import { because, type Code } from '../../model/cause';
import { addCertificate } from '../../fixes/add-certificate';
import { defineRule, problem, type Problem, type Rule } from '../../model/rule';

type Use = KeySummary['uses'][number];

export interface Need {
  use: Use;
  /** Whether a bare key value will not do. */
  certificate: boolean;
  /** Says why the role needs the key, where the requirement alone does not. */
  code?: Extract<Code, `signing-key-${string}`>;
}

export function* lacksKey(entity: Entity, role: XmlElement, { use, certificate, code }: Need): Generator<Problem> {
  if (keysOf(entity, role).some((key) => key.uses.includes(use) && (key.certificate || !certificate))) return;
  const cause = because(code ?? (certificate ? 'certificate-missing' : 'key-missing'), { role: role.localName, use });
  yield problem(role, null, cause, { fix: addCertificate(role, use) });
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
