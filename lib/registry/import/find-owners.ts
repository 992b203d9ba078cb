import { db, type Transaction } from '@/lib/db/client';
import type { Organisation } from '@/lib/db/generated/client';
import { representativesOf } from '@/lib/mail/tell';
import { nameKey } from '@/lib/registry/organisations/details';
import type { Candidate } from './read-candidate';

type Owner = Candidate['owner'];

interface Represented {
  legalName: string;
  representatives: string[];
}

export interface OwnersReport {
  newOrganisations: number;
  /** Existing organisations that get imported entities. Their representatives gain control of those. */
  joined: Represented[];
  /** Existing organisations that get none: staff have approved no request of theirs, and anyone can claim a name. */
  apart: Represented[];
}

export async function organisationsByName(tx: Transaction, keys?: string[]): Promise<Map<string, Organisation>> {
  const names = await tx.organisationName.findMany({ where: { key: { in: keys } }, include: { organisation: true } });
  return new Map(names.map(({ key, organisation }) => [key, organisation]));
}

async function describe({ id, legalName }: Organisation): Promise<Represented> {
  const people = await db().user.findMany({ where: representativesOf(id) });
  return { legalName, representatives: people.map(({ email }) => email) };
}

async function isReviewed({ id: organisationId }: Organisation): Promise<boolean> {
  const approved = await db().request.findFirst({
    where: { entity: { organisationId }, status: { in: ['approved', 'released', 'published'] } },
    select: { id: true },
  });
  return approved !== null;
}

/** The first spelling of a name holds for all that share it, unless the registry has the organisation already. */
export async function ownerFinder(
  report: OwnersReport,
  joinUnreviewed: boolean,
): Promise<(owner: Owner) => Promise<Owner>> {
  const registered = await organisationsByName(db());
  const owners = new Map<string, Owner>();

  async function choose(owner: Owner): Promise<Owner> {
    const present = registered.get(nameKey(owner.legalName));
    if (!present) {
      report.newOrganisations++;
      return owner;
    }
    const described = await describe(present);
    if (!joinUnreviewed && described.representatives.length > 0 && !(await isReviewed(present))) {
      report.apart.push(described);
      return ownerOf({ ...owner, legalName: `${owner.legalName} (imported)` });
    }
    report.joined.push(described);
    return { legalName: present.legalName, website: present.website };
  }
  async function ownerOf(owner: Owner): Promise<Owner> {
    const chosen = owners.get(nameKey(owner.legalName)) ?? (await choose(owner));
    owners.set(nameKey(owner.legalName), chosen);
    return chosen;
  }
  return ownerOf;
}
