import type { ReactNode } from 'react';
import { EntityName } from './entity-name';
import { Table } from '@/components/ui/table';
import type { OwnedEntity } from '@/lib/registry/entities/lock-entity';
import { EntityBadges } from './entity-status';
import { RoleBadges } from './role-badges';

export function EntityTable({ entities, withOwner }: { entities: OwnedEntity[]; withOwner?: boolean }): ReactNode {
  const now = new Date();
  return (
    <Table label="Entities" columns={['Entity', ...(withOwner ? ['Organisation'] : []), 'Role', 'Status']}>
      {entities.map((entity) => (
        <tr key={entity.key}>
          <td>
            <EntityName entity={entity} href={`/entities/${entity.key}`} />
          </td>
          {withOwner && <td>{entity.organisation.legalName}</td>}
          <td>
            <RoleBadges roles={entity.roles} />
          </td>
          <td>
            <EntityBadges entity={entity} now={now} />
          </td>
        </tr>
      ))}
    </Table>
  );
}
