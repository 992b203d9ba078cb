import type { RequestKind, RequestStatus } from '@/lib/db/generated/enums';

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

export const kindLabels: Record<RequestKind, string> = {
  new: 'Registration',
  change: 'Change',
  removal: 'Removal',
  amendment: 'Amendment',
  import: 'Import',
};

const moves: Record<RequestStatus, RequestStatus[]> = {
  draft: ['submitted', 'withdrawn'],
  submitted: ['approved', 'changes_requested', 'rejected', 'draft', 'withdrawn'],
  changes_requested: ['submitted', 'rejected', 'withdrawn'],
  approved: ['released', 'changes_requested', 'rejected', 'draft', 'withdrawn'],
  released: ['published'],
  published: [],
  rejected: [],
  withdrawn: [],
};

export function canMove(from: RequestStatus, to: RequestStatus): boolean {
  return moves[from].includes(to);
}

/** A request is open for as long as its organisation can still withdraw it. */
export function isOpen(status: RequestStatus): boolean {
  return canMove(status, 'withdrawn');
}

export function isEditable(status: RequestStatus): boolean {
  return canMove(status, 'submitted');
}

/** Whether staff can end a request that is with its owner. A draft matters to them only where it holds up an entity. */
export function canBeClosed({ kind, status }: { kind: RequestKind; status: RequestStatus }): boolean {
  return status === 'changes_requested' || (status === 'draft' && kind !== 'new');
}
