import type { RoleKind } from '@/lib/metadata/entity/summary';
import type { Conventions } from '../model/context';
import { gather, type Paperwork, type ReviewItem } from '../model/paperwork';
import type { Enforcement, Level } from '../model/report';
import type { Rule } from '../model/rule';
import { answered } from '../rules/form/answered';
import { attested } from '../rules/form/attested';

export interface Requirement {
  id: string;
  title: string;
  topic: string;
  /** The title and version of the policy that has it. */
  source: string;
  section: string;
  level: Level;
  enforcement: Enforcement[];
  rules: Rule[];
  /** What the requirement adds to the forms and checklists. */
  asks: Paperwork;
  /** Applies to entities with any of these roles. Absent: to all. */
  roles?: RoleKind[];
  /** Another level for an entity that is only a service. */
  levelForServices?: Level;
  /** No exception is allowed, because one entity that breaks it can break the feed for everyone. */
  noException?: boolean;
  /** For a requirement that has no rule to give one. */
  example?: string;
  /** The name of the advisory profile that the requirement comes from. Absent for the binding profile. */
  advisory?: string;
}

export interface Profile extends Conventions {
  name: string;
  title: string;
  requirements: Requirement[];
  paperwork: Paperwork;
}

type Row = Omit<Requirement, 'topic' | 'source' | 'section'> & Partial<Pick<Requirement, 'source' | 'section'>>;
type About = Partial<Pick<Row, 'source' | 'section' | 'roles' | 'levelForServices' | 'noException' | 'example'>>;
type Asking = (requirement: string) => Partial<Paperwork>;

/** One argument of `must` or `should`: a rule, a kind of enforcement, a question on the form, or details of the requirement. */
export type Means = Rule | 'live' | 'login' | 'portal' | Asking | About;

/** The registrant ticks this statement. */
export function attest(text: string, roles?: RoleKind[]): Asking {
  return (requirement) => ({ attestations: [{ requirement, text, roles }] });
}

/** The reviewer ticks this statement, with that evidence beside it. */
export function review(evidence: ReviewItem['evidence'], text: string, roles?: RoleKind[]): Asking {
  return (requirement) => ({ reviews: [{ requirement, text, evidence, roles }] });
}

/** The form has these questions, or offers these categories. */
export function ask(paperwork: Partial<Paperwork>): Asking {
  return () => paperwork;
}

function row(level: Level): (id: string, title: string, ...means: Means[]) => Row {
  return (id, title, ...means) => {
    const given = means.filter((one): one is Rule => typeof one === 'object' && 'run' in one);
    const about = means.filter((one): one is About => typeof one === 'object' && !('run' in one));
    const asks = gather([
      ...given.map((rule) => rule.asks ?? {}),
      ...means.filter((one) => typeof one === 'function').map((asking) => asking(id)),
    ]);
    const rules = [...given, ...asks.fields.map(answered)];
    const ways: (Enforcement | false)[] = [
      rules.some(({ needs, source }) => !needs && !source) && 'rule',
      rules.some(({ needs, reads }) => needs ?? reads) && 'context',
      asks.attestations.length > 0 && 'attest',
      asks.reviews.length > 0 && 'review',
      ...new Set([...rules.flatMap(({ source }) => source ?? []), ...means.filter((one) => typeof one === 'string')]),
    ];
    return about.reduce<Row>((made, more) => ({ ...made, ...more }), {
      id,
      title,
      level,
      rules: [...rules, ...asks.attestations.map(attested)],
      asks,
      enforcement: ways.filter((way) => way !== false),
    });
  };
}

export const must = row('MUST');
export const should = row('SHOULD');
export const recommended = row('RECOMMENDED');

/** Makes the topics of one policy. A topic's `section` is that of each row which names none. */
export function topicsOf(source: string): (topic: string, section: string, rows: Row[]) => Requirement[] {
  return (topic, section, rows) => rows.map((one) => ({ source, section, ...one, topic }));
}

export function defineProfile(definition: Omit<Profile, 'paperwork'>): Profile {
  const binding = definition.requirements.filter(({ advisory }) => !advisory);
  return { ...definition, paperwork: gather(binding.map(({ asks }) => asks)) };
}
