import type { ReactNode } from 'react';
import { Fact, Facts } from '@/components/ui/facts';
import { Time } from '@/components/ui/time';
import type { DropTimes } from '@/lib/publishing/status/drop-times';

export function DropTimeList({
  times: { feeds, queries, latest, exported, blocked },
}: {
  times: DropTimes;
}): ReactNode {
  const by = (time: Date): ReactNode =>
    blocked ? (
      'not before publishing works again'
    ) : (
      <>
        by <Time value={time} />
      </>
    );
  return (
    <Facts>
      <Fact label="Members that load a feed">{by(feeds)}</Fact>
      <Fact label="Members that use metadata queries (MDQ)">{by(queries)}</Fact>
      <Fact label="Members that cannot reach us, or do not refresh">
        by <Time value={latest} />, when the last copy that we signed expires
      </Fact>
      {exported && (
        <Fact label="Other federations">
          The portal cannot tell. They sign their own copies from our export. In an emergency, contact eduGAIN too.
        </Fact>
      )}
    </Facts>
  );
}
