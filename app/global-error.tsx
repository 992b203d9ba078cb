'use client';

import type { ComponentProps, ReactNode } from 'react';
import ErrorPage from './error';
import './globals.css';

/** Replaces the layout too, because the layout needs the database. */
export default function GlobalError(props: ComponentProps<typeof ErrorPage>): ReactNode {
  return (
    <html lang="en">
      <body>
        <main className="p-4">
          <ErrorPage {...props} />
        </main>
      </body>
    </html>
  );
}
