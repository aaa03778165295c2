import { createClient } from '../../client/sdk/index.ts';

/** The `url`, `rest` and `as` of a test's server, which the helpers in support/ take, for one that no test started. */
export function clientsOf(url) {
  async function rest(method, path, { token, body, headers } = {}) {
    const response = await fetch(url + path, {
      method,
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(body && { 'content-type': 'application/json' }),
        ...headers,
      },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, body: text ? JSON.parse(text) : undefined };
  }
  const as = (token?) => ({
    token,
    api: createClient({ url, token }),
    rest: (method, path, body?) => rest(method, path, { token, body }),
  });
  return { url, rest, as };
}
