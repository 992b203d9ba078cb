import { attest, defineProfile, must, type Profile, type Requirement, review, topicsOf } from '../profiles/profile';
import { builtInProfiles } from '../profiles';
import { usualConventions } from '../model/conventions';
import { core } from '../profiles/core';
import type { Level } from '../model/report';
import { onFile } from '../rules/form/document';
import { Mistakes, type Path } from './mistakes';
import type { ProfileFile } from './schema';

type Change = NonNullable<ProfileFile['requirements']>[string];

const levels: Record<string, Level | undefined> = { error: 'MUST', warning: 'SHOULD', notice: 'RECOMMENDED' };
const strictestFirst = Object.values(levels);
const builtInNames = builtInProfiles.map(({ name }) => name);

function changeRules(row: Requirement, options: Change['options'] = {}, path: Path, mistakes: Mistakes): Requirement {
  let { rules } = row;
  for (const [id, values] of Object.entries(options)) {
    const schema = rules.find((rule) => rule.id === id)?.options?.schema;
    const others = rules.filter((rule) => rule.options).map((rule) => rule.id);
    if (!schema)
      mistakes.add([...path, id], `${row.id} has no such rule with options. It has: ${others.join(', ') || 'none'}.`);
    if (rules.filter((rule) => rule.id === id).length > 1)
      mistakes.add([...path, id], `${row.id} uses this rule several times, so one set of options cannot change it.`);
    const changes = schema && mistakes.parse(schema.partial().strict(), values, [...path, id]);
    rules = rules.map((rule) => (changes && rule.id === id ? (rule.options?.change(changes) ?? rule) : rule));
  }
  return { ...row, rules };
}

function change(
  row: Requirement,
  { severity, title, options }: Change,
  source: string,
  mistakes: Mistakes,
): Requirement {
  const path = ['requirements', row.id];
  const level = levels[severity ?? ''];
  if (
    severity &&
    core.some(({ id }) => id === row.id) &&
    (!level || strictestFirst.indexOf(level) > strictestFirst.indexOf(row.level))
  )
    mistakes.add([...path, 'severity'], 'Every feed needs the core requirements, so they cannot be made milder.');
  return {
    ...changeRules(row, options, [...path, 'options'], mistakes),
    ...(level && { level, levelForServices: undefined }),
    // A title that names a figure would no longer be true.
    title: title ?? (options ? `${row.title}, as changed locally` : row.title),
    source: `${row.source}, as changed by ${source}`,
  };
}

function additions(file: ProfileFile, inherited: Requirement[], mistakes: Mistakes): Requirement[] {
  const { attestations = [], documents = [] } = file;
  const ids = new Set(inherited.map(({ id }) => id));
  const kinds = new Set(inherited.flatMap(({ asks }) => asks.documents.map(({ id }) => id)));
  function claim(taken: Set<string>, value: string, path: Path): void {
    if (taken.has(value)) mistakes.add(path, `${value} is taken. Choose another.`);
    taken.add(value);
  }
  return topicsOf(file.title)('Local requirements', 'Local requirements', [
    ...attestations.map(({ id, title, text, roles, section }, index) => {
      claim(ids, id, ['attestations', index, 'id']);
      return must(id, title ?? text, attest(text, roles), { roles }, section ? { section } : {});
    }),
    ...documents.map(({ id, kind, label, help = '', owner, roles, section }, index) => {
      claim(ids, id, ['documents', index, 'id']);
      claim(kinds, kind, ['documents', index, 'kind']);
      const checked = review('organisation', `This document is in order: ${label}.`, roles);
      const rule = onFile({ id: kind, label, help, owner, roles });
      return must(id, `On file: ${label}`, rule, checked, { roles }, section ? { section } : {});
    }),
  ]);
}

/** Throws a `ProfileFileError`. Where two of the profiles that it extends have one requirement, the later holds. */
export function buildProfile(file: ProfileFile): Profile {
  const mistakes = new Mistakes();
  if (builtInNames.includes(file.name)) mistakes.add(['name'], `${file.name} is built in. Choose another name.`);
  const parents = (file.extends ?? []).flatMap((name, index) => {
    const parent = builtInProfiles.find((profile) => profile.name === name);
    if (!parent) mistakes.add(['extends', index], `There is no profile "${name}". Use: ${builtInNames.join(', ')}.`);
    return parent ?? [];
  });
  const rows = new Map([...core, ...parents.flatMap((parent) => parent.requirements)].map((row) => [row.id, row]));
  const added = additions(file, [...rows.values()], mistakes);

  for (const [id, changes] of Object.entries(file.requirements ?? {})) {
    const row = rows.get(id);
    if (row) rows.set(id, change(row, changes, file.title, mistakes));
    else mistakes.add(['requirements', id], 'None of the profiles that this one extends has such a requirement.');
    if (changes.severity === 'off') rows.delete(id);
  }
  file.attributes?.forEach(({ name }, index, all) => {
    if (all.findIndex((other) => other.name === name) < index)
      mistakes.add(['attributes', index, 'name'], `${name} is listed twice.`);
  });
  mistakes.assertNone();

  const inherited = parents.findLast((parent) => !parent.attributesAreProvisional) ?? usualConventions();
  return defineProfile({
    name: file.name,
    title: file.title,
    requirements: [...rows.values(), ...added],
    languages: [...new Set(['en', ...parents.flatMap(({ languages }) => languages)])],
    attributes: file.attributes ?? inherited.attributes,
    attributesAreProvisional: !file.attributes && inherited.attributesAreProvisional,
    selfSignedSigner: parents.some(({ selfSignedSigner }) => selfSignedSigner),
  });
}
