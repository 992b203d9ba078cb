import type { Report } from '../model/report';

/** What was checked. The reports on one file share one such object. */
export interface Source {
  file: string;
  /** Decoded. Empty where the bytes were refused. */
  text: string;
}

/** What is written of a report. */
export type Outcome = Pick<Report, 'findings' | 'refusal'> & { entity: { entityID: string } | null };

/** Writes one run piece by piece: the output is the pieces in the order of the calls. */
export interface Format {
  add(source: Source, report: Outcome): string;
  end(): string;
}
