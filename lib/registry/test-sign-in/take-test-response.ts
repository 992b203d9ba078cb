import type { ResponseHandler } from '@/lib/saml/exchange';

/** A test sign-in never opens a session. */
export const takeTestResponse: ResponseHandler = () => Promise.resolve({ goTo: '/start' });
