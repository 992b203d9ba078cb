import type { RequestStatus } from '@/lib/db/generated/enums';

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

const moves: Record<RequestStatus, RequestStatus[]> = {
  draft: ['submitted', 'withdrawn'],
  submitted: ['approved', 'changes_requested', 'rejected', 'draft', 'withdrawn'],
  changes_requested: ['submitted', 'rejected', 'withdrawn'],
  approved: ['released', 'changes_requested', 'draft', 'withdrawn'],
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
