import type { Outcome } from '@/lib/db/generated/enums';
import { Refusal } from '@/lib/errors';

export function assertWaiting({ outcome }: { outcome: Outcome }, what: string): void {
  if (outcome !== 'waiting') throw new Refusal('conflict', `This ${what} has already been ${outcome}.`);
}
