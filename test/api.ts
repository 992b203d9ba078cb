import { scopes } from '@/lib/auth/api-tokens';
import { createToken } from '@/lib/registry/accounts/create-token';

/** Calls the API in this person's name. An object is sent as JSON, and anything else as it is. */
export async function apiClient(url, actor, allowed = Object.keys(scopes)) {
  const token = await createToken(actor, { name: 'Test', scopes: allowed, days: 1 });
  async function call(route, body, headers = {}) {
    const [method, path] = route.split(' ');
    const response = await fetch(`${url}/api/v1${path}`, {
      method,
      headers: { authorization: `Bearer ${token}`, ...headers },
      body: body?.constructor === Object ? JSON.stringify(body) : body,
      duplex: 'half',
    });
    const isJson = response.headers.get('content-type')?.endsWith('json');
    return { status: response.status, headers: response.headers, body: await response[isJson ? 'json' : 'text']() };
  }
  return Object.assign(call, { token });
}
