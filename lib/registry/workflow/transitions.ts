import type { RequestKind, RequestStatus } from '@/lib/db/generated/enums';
import { kindOf, kindsWhere } from './kinds';

export const statusLabels: Record<RequestStatus, string> = {
  draft: 'Draft',
  submitted: 'In review',
  changes_requested: 'Changes requested',
  approved: 'Approved',
  released: 'Released',
  published: 'Published',
  rejected: 'Rejected',
  withdrawn: 'Withdrawn',
};

const all = kindsWhere(() => true);
const editable = kindsWhere((kind) => kind.editable);
const reviewed = kindsWhere((kind) => kind.reviewed);
const unreviewed = kindsWhere((kind) => !kind.reviewed);

/** Every transition: from a status, to a status, for these kinds of request. docs/requests.md draws it. */
const transitions: Record<RequestStatus, Partial<Record<RequestStatus, RequestKind[]>>> = {
  draft: { submitted: reviewed, withdrawn: reviewed, released: unreviewed },
  submitted: { approved: all, changes_requested: editable, rejected: all, draft: editable, withdrawn: all },
  changes_requested: { submitted: all, rejected: all, withdrawn: all },
  approved: { released: all, changes_requested: editable, rejected: all, draft: editable, withdrawn: all },
  released: { published: all },
  published: {},
  rejected: {},
  withdrawn: {},
};

export function kindsThatMove(from: RequestStatus, to: RequestStatus): RequestKind[] {
  return transitions[from][to] ?? [];
}

export function canMove({ kind, status }: { kind: RequestKind; status: RequestStatus }, to: RequestStatus): boolean {
  return kindsThatMove(status, to).includes(kind);
}

/** A request is open for as long as its author can still withdraw it. */
export function isOpen(status: RequestStatus): boolean {
  return 'withdrawn' in transitions[status];
}

export function isEditable(status: RequestStatus): boolean {
  return 'submitted' in transitions[status];
}

/** Whether staff can end a request that is with its author. They can end a draft only if it blocks a registered entity. */
export function canBeClosed({ kind, status }: { kind: RequestKind; status: RequestStatus }): boolean {
  return status === 'changes_requested' || (status === 'draft' && kindOf({ kind }).effect !== 'register');
}
