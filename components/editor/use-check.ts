import { useEffect, useState } from 'react';
import type { CheckContext } from '@/lib/compliance/context';
import type { Report } from '@/lib/compliance/report';
import { checkInWorker } from './check-in-worker';

const pauseMs = 150;

export interface Check {
  /** The last answer, which may be for an earlier text while `checking`. Null for an empty text. */
  report: Report | null;
  checking: boolean;
  failure: string | null;
}

export function useCheck(text: string, profile: string, context: CheckContext = {}): Check {
  const contextJson = JSON.stringify(context);
  const [answer, setAnswer] = useState<Omit<Check, 'checking'> & { text: string; contextJson: string }>();
  const empty = text.trim() === '';

  useEffect(() => {
    if (empty) return;
    let current = true;
    const settle = (report: Report | null, failure: string | null): void => {
      if (current) setAnswer({ text, contextJson, report, failure });
    };
    const timer = setTimeout(() => {
      checkInWorker({ text, profile, context: JSON.parse(contextJson) as CheckContext }).then(
        (report) => {
          settle(report, null);
        },
        (error: unknown) => {
          settle(null, `The check could not run in this browser. ${String(error)}`);
        },
      );
    }, pauseMs);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [text, profile, contextJson, empty]);

  if (empty) return { report: null, checking: false, failure: null };
  return {
    report: answer?.report ?? null,
    failure: answer?.failure ?? null,
    checking: answer?.text !== text || answer.contextJson !== contextJson,
  };
}
