import type { EntityCategory, RoleKind } from '@/lib/metadata/entity/summary';

/** What a profile asks for besides the metadata, as plain JSON. The portal draws its forms from this. */
export interface Paperwork {
  /** The ways to prove a legal name. Empty where the profile asks for none. */
  proofs: Proof[];
  documents: DocumentKind[];
  fields: FormField[];
  /** The kind of document that gives permission for a scope. Null where scopes need no evidence. */
  scopeLetter: string | null;
  categories: Category[];
  attestations: Statement[];
  /** The reviewer's checklist. */
  reviews: ReviewItem[];
}

interface ForRoles {
  /** Applies to entities with any of these roles. Absent: to all. */
  roles?: RoleKind[];
}

export interface Proof {
  id: string;
  label: string;
  /** The kind of document that goes with it. Null where staff know it from their own records. */
  document: string | null;
}

export interface DocumentKind extends ForRoles {
  id: string;
  label: string;
  help: string;
  /** `organisation`: given once, and always needed unless it belongs to a proof. `request`: given with an entity. */
  owner: 'organisation' | 'request';
}

export interface FormField extends ForRoles {
  id: string;
  label: string;
  help: string;
  /** `scope` is a choice among the entity's scopes. */
  type: 'text' | 'long-text' | 'choice' | 'scope' | 'checkbox';
  choices?: { value: string; label: string }[];
  /** The part of the metadata that it starts from. */
  prefill?: 'description';
}

export interface Category extends EntityCategory, ForRoles {
  label: string;
  help: string;
  /** The kind of document that must go with the claim. */
  document?: string;
}

export interface Statement extends ForRoles {
  requirement: string;
  text: string;
}

export interface ReviewItem extends Statement {
  /** What the reviewer sees beside the item. */
  evidence: 'entityID' | 'scopes' | 'contacts' | 'categories' | 'organisation' | 'attributes' | 'keys';
}

export function forRoles<Item extends ForRoles>(items: Item[], roles: RoleKind[]): Item[] {
  return items.filter((item) => item.roles?.some((role) => roles.includes(role)) ?? true);
}

/** A requirement has one box to tick, also where it says different things to an entity's roles. */
export function attestationsFor({ attestations }: Paperwork, roles: RoleKind[]): Statement[] {
  const texts = new Map<string, string[]>();
  for (const { requirement, text } of forRoles(attestations, roles))
    texts.set(requirement, [...(texts.get(requirement) ?? []), text]);
  return [...texts].map(([requirement, said]) => ({ requirement, text: said.join(' ') }));
}

export function gather(parts: Partial<Paperwork>[]): Paperwork {
  const all = <Item>(list: (part: Partial<Paperwork>) => Item[] | undefined): Item[] => [
    ...new Set(parts.flatMap((part) => list(part) ?? [])),
  ];
  return {
    proofs: all(({ proofs }) => proofs),
    documents: all(({ documents }) => documents),
    fields: all(({ fields }) => fields),
    scopeLetter: parts.find(({ scopeLetter }) => scopeLetter)?.scopeLetter ?? null,
    categories: all(({ categories }) => categories),
    attestations: all(({ attestations }) => attestations),
    reviews: all(({ reviews }) => reviews),
  };
}
