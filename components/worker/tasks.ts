import { z } from 'zod';
import { applyFix, applySafeFixes, type FixResult } from '@/lib/compliance/apply-fixes';
import { certificateCommand, certificateRecipe } from '@/lib/compliance/certificate-command';
import type { CheckOptions } from '@/lib/compliance/check-entity';
import { checkMetadata } from '@/lib/compliance/check-metadata';
import type { FormEdit, FormState } from '@/lib/compliance/form-editor/builder/view';
import type { FormAnswer } from '@/lib/compliance/form-editor/edit-form';
import type { CheckContext } from '@/lib/compliance/model/context';
import type { FixValues } from '@/lib/compliance/model/fields';
import type { Report } from '@/lib/compliance/model/report';
import { type Policy, resolvePolicy } from '@/lib/compliance/policy';
import { type Excerpt, excerptsOfChanges } from '@/lib/metadata/edit/excerpts';
import { declaringUtf8 } from '@/lib/metadata/edit/for-saving';
import { type CuratedPart, keepCuratedParts, lackingCuratedParts } from '@/lib/metadata/edit/keep-curated';
import { describeEntity, type EntityDescription } from '@/lib/metadata/entity/describe-entity';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { MetadataError } from '@/lib/metadata/error';
import { limits } from '@/lib/metadata/limits';
import { assertGoodStart, decodeMetadata, startBytes } from '@/lib/metadata/read/decode';
import { assertEntitySize } from '@/lib/metadata/read/entity-size';
import { findOnlyEntity, readMetadata } from '@/lib/metadata/read/read-metadata';
import { entityDocument, type UnparsedEntity } from '@/lib/metadata/read/unparsed-entity';

// What the editor does off the page's thread. Inputs and answers are plain data.

// The content security policy allows no eval.
z.config({ jitless: true });

export interface Subject {
  text: string;
  policy: Policy;
  context?: CheckContext;
}

/** With a `problem` and a `text`, the file is metadata that can be fixed by hand. */
export interface Opened {
  text?: string;
  problem?: string;
  /** Where it holds several entities, of which `pick` takes one. */
  entities?: EntityDescription[];
}

function optionsOf({ policy, context }: Omit<Subject, 'text'>): CheckOptions {
  return { profile: resolvePolicy(policy), now: new Date(), context };
}

let lastOpened: UnparsedEntity[] = [];

function refusal(error: unknown, text?: string): Opened {
  if (!(error instanceof MetadataError)) throw error;
  const mendable = ['malformed', 'doctype'].includes(error.code) && text && text.length <= limits.entityBytes;
  return { problem: error.message, text: mendable ? text : undefined };
}

export const tasks = {
  check: (subject: Subject): Promise<Report> => checkMetadata(subject.text, optionsOf(subject)),

  /** Without a finding's key, every safe fix. */
  async fix({
    key,
    values = {},
    ...subject
  }: Subject & { key?: string; values?: FixValues }): Promise<FixResult & { excerpts: Excerpt[] }> {
    const [{ text }, options] = [subject, optionsOf(subject)];
    const result = await (key ? applyFix(text, options, key, values) : applySafeFixes(text, options));
    return { ...result, excerpts: excerptsOfChanges(text, result.text) };
  },

  async open(file: Blob): Promise<Opened> {
    if (file.size > limits.aggregateBytes) return { problem: 'It is larger than 500 MB, the limit for an aggregate.' };
    let text: string | undefined;
    try {
      if (file.size > startBytes) assertGoodStart(new Uint8Array(await file.slice(0, startBytes).arrayBuffer()));
      text = decodeMetadata(new Uint8Array(await file.arrayBuffer()));
      lastOpened = readMetadata(text);
      if (lastOpened.length > 1) return { entities: lastOpened.map(describeEntity) };
      // An aggregate of one entity is edited as it is, so all of it must be within the limits for an entity.
      if (lastOpened[0]?.shell.parent) findOnlyEntity(text);
      return { text };
    } catch (error) {
      return refusal(error, text);
    }
  },

  pick(index: number): Opened {
    const entity = lastOpened[index];
    try {
      const text = entity ? `${entityDocument(entity)}\n` : '';
      assertEntitySize(text);
      return { text };
    } catch (error) {
      return refusal(error);
    }
  },

  async editForm({
    state,
    policy,
    context,
    edit,
  }: Omit<Subject, 'text'> & { state: FormState; edit?: FormEdit }): Promise<FormAnswer> {
    const { editForm } = await import('@/lib/compliance/form-editor/edit-form');
    return editForm(state, { ...resolvePolicy(policy), organisation: context?.organisation }, edit);
  },

  lackingCuratedParts: ({ published, fresh }: { published: string; fresh: string }): CuratedPart[] =>
    lackingCuratedParts(published, fresh),

  keepCuratedParts: ({ published, fresh, ids }: { published: string; fresh: string; ids: string[] }): string =>
    keepCuratedParts(published, fresh, ids),

  forSaving: declaringUtf8,

  certificateCommand({ entity, policy, names }: { entity: EntitySummary; policy: Policy; names: string[] }): string {
    return certificateCommand(entity, certificateRecipe(resolvePolicy(policy)), names) ?? '';
  },
};

export type Tasks = typeof tasks;
