import type { CheckContext } from '@/lib/compliance/context';
import type { Report } from '@/lib/compliance/report';

export interface CheckJob {
  text: string;
  profile: string;
  context?: CheckContext;
}

export type CheckAnswer = { id: number } & ({ report: Report } | { failure: string });

async function check({ text, profile: name, context }: CheckJob): Promise<Report> {
  // Loaded on first use: libxml2 starts asynchronously, and a message that came before then would find no listener.
  const [{ checkMetadata }, { findProfile }] = await Promise.all([
    import('@/lib/compliance/check-metadata'),
    import('@/lib/compliance/profiles'),
  ]);
  const profile = findProfile(name);
  if (!profile) throw new Error(`There is no profile "${name}".`);
  return checkMetadata(text, { profile, now: new Date(), context });
}

addEventListener('message', ({ data: { id, ...job } }: MessageEvent<CheckJob & { id: number }>) => {
  check(job).then(
    (report) => {
      postMessage({ id, report } satisfies CheckAnswer);
    },
    (error: unknown) => {
      postMessage({ id, failure: String(error) } satisfies CheckAnswer);
    },
  );
});
