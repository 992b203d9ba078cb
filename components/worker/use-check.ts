import type { CheckContext } from '@/lib/compliance/model/context';
import type { Policy } from '@/lib/compliance/policy';
import type { Report } from '@/lib/compliance/model/report';
import type { Subject } from './tasks';
import { useTask } from './use-task';

export interface Check {
  subject: Subject;
  /** The last answer, which may be for an earlier text while `checking`. Null for an empty text. */
  report: Report | null;
  checking: boolean;
  failure: string | null;
}

export function useCheck(text: string, policy: Policy, context?: CheckContext): Check {
  const subject = { text, policy, context };
  const { value, working, failure } = useTask('check', text.trim() ? subject : null);
  return { subject, report: value, checking: working, failure };
}
