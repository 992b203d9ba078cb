import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { ActionButton } from '@/components/ui/form';
import { Time } from '@/components/ui/time';
import type { Actor } from '@/lib/auth/actor';
import { type Scope, scopes } from '@/lib/auth/api-tokens';
import { may, type Permission } from '@/lib/auth/permissions';
import type { ApiToken } from '@/lib/db/generated/client';
import type { Action } from '@/lib/web/action-result';
import { NewToken } from './new-token';

interface TokensCardProps {
  actor: Actor;
  tokens: Omit<ApiToken, 'hash'>[];
  create: Action<string>;
  revoke: Action;
}

const needs: Partial<Record<string, Permission>> = {
  decide: 'request.decide',
  release: 'request.release',
  audit: 'audit.view',
} satisfies Partial<Record<Scope, Permission>>;

export function TokensCard({ actor, tokens, create, revoke }: TokensCardProps): ReactNode {
  const offered = Object.entries(scopes).filter(([scope]) => !needs[scope] || may(actor, needs[scope]));
  return (
    <Card
      title="API tokens"
      description="For programs that act in your name. /api/v1/openapi.json describes the API."
      flush
    >
      <ul className="divide-y border-b empty:hidden">
        {tokens.map(({ id, name, expires, lastUsedAt, ...token }) => (
          <li key={id} className="flex flex-wrap items-center justify-between gap-3 px-5 py-3 text-sm">
            <p className="min-w-0">
              <span className="block font-medium">{name}</span>
              <span className="text-muted">
                {token.scopes.join(', ')} · until <Time value={expires} dateOnly /> · last used{' '}
                {lastUsedAt ? <Time value={lastUsedAt} /> : 'never'}
              </span>
            </p>
            <ActionButton label="Revoke" action={revoke} values={{ tokenId: id }} small aria-label={`Revoke ${name}`} />
          </li>
        ))}
      </ul>
      <NewToken scopes={offered} create={create} />
    </Card>
  );
}
