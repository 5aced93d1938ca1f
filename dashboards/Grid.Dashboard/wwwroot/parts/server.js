const banner = document.getElementById('connection');

export const campaignPath = name => `/campaigns/${encodeURIComponent(name)}`;

/** Calls a route under /api. A refusal is thrown with the server's fields: error, line and column. */
export async function api(path, options) {
  // From the origin, because fetch rejects a relative path if the page's own URL holds a password.
  const response = await fetch(`${location.origin}/api${path}`, { signal: AbortSignal.timeout(120000), ...options });
  const body = await response.json().catch(() => ({ error: `The server answered ${response.status}.` }));
  if (response.ok) return body;
  throw Object.assign(new Error(body.error), body, { status: response.status });
}

export const post = (path, body) => api(path, { method: 'POST', body });

export const explain = error => error.status ? error.message : 'The server does not answer.';

/**
 * Keeps part of a page up to date, and returns a function that refreshes it now. Slow answers are asked for less often,
 * and a hidden tab asks for nothing, so that watching never weighs on the run.
 */
export function poll(load, render, refused) {
  let timer, latest = 0;
  async function refresh() {
    clearTimeout(timer);
    const [turn, began] = [++latest, performance.now()];
    let pause = 1500;
    try {
      const data = await load();
      if (turn !== latest) return;
      banner.hidden = true;
      pause = Math.min(Math.max(1000, 20 * (performance.now() - began)), 30000);
      render(data);
    } catch (error) {
      if (turn !== latest) return;
      banner.hidden = error.status === 400 || error.status === 404;
      if (banner.hidden) refused(error.message);
      else banner.textContent = `${explain(error)} What you see may be out of date. This page reconnects by itself.`;
    }
    timer = setTimeout(() => document.hidden || refresh(), pause);
  }
  document.addEventListener('visibilitychange', () => document.hidden || refresh());
  refresh();
  return refresh;
}
