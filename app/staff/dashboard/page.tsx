import type { ReactNode } from 'react';
import { type Bar, BarChart } from '@/components/ui/bar-chart';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { viewDashboard } from '@/lib/registry/overviews/view-dashboard';
import { type EntityState, entityStates } from '@/lib/registry/entities/states';
import { pathWith, signedIn } from '@/lib/web/page';

export const metadata = { title: 'Dashboard' };

export default async function DashboardPage(): Promise<ReactNode> {
  const { registered, queues, states, failing } = await viewDashboard(await signedIn('registry.view'));
  const ages = (status: keyof typeof queues): Bar[] =>
    queues[status].map(({ days, under, count }) => ({
      label: !under ? `${days} days or more` : days ? `${days} to ${under - 1} days` : `Under ${under} days`,
      count,
      href: pathWith('/staff/requests', { status, days, under }),
    }));
  const inState = (...names: EntityState[]): Bar[] =>
    names.map((state) => ({
      label: entityStates[state],
      count: states[state],
      href: pathWith('/staff/entities', { state }),
    }));

  return (
    <>
      <PageHeader title="Dashboard">Each figure leads to what it counts. Entities are checked again daily.</PageHeader>
      <div className="grid gap-6 md:grid-cols-2 xl:grid-cols-4">
        <Card title="Waiting for review">
          <BarChart bars={ages('submitted')} />
        </Card>
        <Card title="Waiting for release">
          <BarChart bars={ages('approved')} />
        </Card>
        <Card title="Certificates">
          <BarChart bars={inState('expired', 'expires-7', 'expires-30', 'expires-60', 'expires-180')} />
        </Card>
        <Card title="Entities">
          <BarChart
            bars={[
              { label: 'Registered', count: registered, href: '/staff/entities' },
              ...inState('failing', 'unconfirmed', 'suspended', 'left-out', 'not-exported'),
            ]}
          />
        </Card>
      </div>
      <div className="mt-6">
        <Card
          title="Compliance by requirement"
          description={`Of the ${registered.toLocaleString('en')} registered entities, those with an error and no exception.`}
        >
          {failing.length === 0 && <p className="text-sm">Every registered entity meets every MUST.</p>}
          <BarChart
            full={registered}
            bars={failing.map(({ requirement, title, count }) => ({
              label: requirement,
              note: title,
              count,
              href: pathWith('/staff/entities', { failing: requirement }),
            }))}
          />
        </Card>
      </div>
    </>
  );
}
