import { AsyncLocalStorage } from 'node:async_hooks';
import type { ServerResponse } from 'node:http';

/** What the web server knows of a request, and Next does not pass on to an action. */
interface Exchange {
  address: string;
  response: ServerResponse;
}

// Next bundles its own copy of this module.
const shared = globalThis as { fedregExchanges?: AsyncLocalStorage<Exchange> };
export const exchanges = (shared.fedregExchanges ??= new AsyncLocalStorage());

/** The web server puts the requested path here, so that a page can send people back to it after sign-in. */
export const pathHeader = 'x-fedreg-path';

export function clientAddress(): string {
  return exchanges.getStore()?.address ?? '';
}

/** The page still reads the action's result. The status is for proxies and programs. */
export function answerTooMany(retrySeconds: number): void {
  const response = exchanges.getStore()?.response;
  if (response) response.setHeader('Retry-After', retrySeconds).statusCode = 429;
}
