import type { RequestKind } from '@/lib/db/generated/enums';

export interface KindRules {
  label: string;
  /** What its release does with the entity. */
  effect: 'register' | 'replace' | 'remove';
  /** Who makes the request. */
  author: 'organisation' | 'staff';
  /** Whether its author edits a draft, to which the request can return. */
  editable: boolean;
  /** Whether it goes to a reviewer and a curator. If not, it is released as it is made, and sends no email. */
  reviewed: boolean;
  /** Whether its release counts as the entity's yearly confirmation. */
  confirms: boolean;
}

/** What each kind of request does. Only the code that starts a request names a kind. The rest reads this. */
export const requestKinds: Record<RequestKind, KindRules> = {
  new: {
    label: 'Registration',
    effect: 'register',
    author: 'organisation',
    editable: true,
    reviewed: true,
    confirms: true,
  },
  change: {
    label: 'Change',
    effect: 'replace',
    author: 'organisation',
    editable: true,
    reviewed: true,
    confirms: true,
  },
  removal: {
    label: 'Removal',
    effect: 'remove',
    author: 'organisation',
    editable: false,
    reviewed: true,
    confirms: false,
  },
  amendment: {
    label: 'Amendment',
    effect: 'replace',
    author: 'staff',
    editable: true,
    reviewed: true,
    confirms: false,
  },
  import: { label: 'Import', effect: 'register', author: 'staff', editable: false, reviewed: false, confirms: true },
};

/** Takes a request or a submission. The submission of a registration has no kind. */
export function kindOf({ kind = 'new' }: { kind?: RequestKind }): KindRules {
  return requestKinds[kind];
}

export function removesEntity(request: { kind?: RequestKind }): boolean {
  return kindOf(request).effect === 'remove';
}

/** The kinds with some property, for a query or the table of transitions. */
export function kindsWhere(test: (rules: KindRules) => boolean): RequestKind[] {
  return (Object.keys(requestKinds) as RequestKind[]).filter((kind) => test(requestKinds[kind]));
}

/** The kinds whose revision is metadata to publish. */
export const publishingKinds = kindsWhere(({ effect }) => effect !== 'remove');
