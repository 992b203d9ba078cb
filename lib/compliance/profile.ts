import type { RoleKind } from '@/lib/metadata/summary';
import type { Paperwork } from './paperwork';
import type { Enforcement, Level } from './report';
import type { Rule } from './rule';

export interface Requirement {
  id: string;
  title: string;
  topic: string;
  /** Where the profile's source says it. */
  section: string;
  level: Level;
  enforcement: Enforcement[];
  rules: Rule[];
  /** Applies to entities with any of these roles. Absent: to all. */
  roles?: RoleKind[];
  /** Another level for an entity that is only a service. */
  levelForServices?: Level;
  /** One such entity can break the feed for everyone. */
  noException?: boolean;
}

export interface Profile {
  name: string;
  title: string;
  /** The policy's own title and version. */
  source: string;
  requirements: Requirement[];
  paperwork: Paperwork;
}

type Row = Omit<Requirement, 'topic' | 'section'> & { section?: string };

/** Each of `means` is a rule, another way of enforcement, or more about the requirement. */
function row(
  level: Level,
): (
  id: string,
  title: string,
  ...means: (Rule | Enforcement | Pick<Row, 'section' | 'roles' | 'levelForServices' | 'noException'>)[]
) => Row {
  return (id, title, ...means) => {
    const made: Row = { id, title, level, rules: [], enforcement: [] };
    for (const one of means) {
      if (typeof one === 'string') made.enforcement.push(one);
      else if ('run' in one) made.rules.push(one);
      else Object.assign(made, one);
    }
    return {
      ...made,
      enforcement: [
        ...new Set([...made.rules.map(({ needs }): Enforcement => (needs ? 'context' : 'rule')), ...made.enforcement]),
      ],
    };
  };
}

export const must = row('MUST');
export const should = row('SHOULD');
export const recommended = row('RECOMMENDED');

/** `section` is that of each row which names none. */
export function topic(name: string, section: string, rows: Row[]): Requirement[] {
  return rows.map((one) => ({ section, ...one, topic: name }));
}
