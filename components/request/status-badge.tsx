import { Clock, type LucideIcon, Pencil, Send, ThumbsUp, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import type { Tone } from '@/components/ui/tone';
import type { RequestStatus } from '@/lib/db/generated/enums';
import { statusLabels } from '@/lib/registry/workflow/transitions';

const statusLooks: Record<RequestStatus, { tone: Tone; icon?: LucideIcon }> = {
  draft: { tone: 'neutral', icon: Pencil },
  submitted: { tone: 'info', icon: Clock },
  changes_requested: { tone: 'warn' },
  approved: { tone: 'info', icon: ThumbsUp },
  released: { tone: 'info', icon: Send },
  published: { tone: 'good' },
  rejected: { tone: 'bad' },
  withdrawn: { tone: 'neutral', icon: Undo2 },
};

export function StatusBadge({ status }: { status: RequestStatus }): ReactNode {
  return <Badge {...statusLooks[status]}>{statusLabels[status]}</Badge>;
}
