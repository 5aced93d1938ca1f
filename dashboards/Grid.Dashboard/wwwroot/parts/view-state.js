// The URL's query holds the whole state of a view, so a link or a reload shows the same thing.
const query = () => new URLSearchParams(location.search);

export const chosen = key => query().get(key);

export const allChosen = key => query().getAll(key);

/** The part of the state that a route needs, as a query string. */
export const queryOf = (...keys) => `?${new URLSearchParams([...query()].filter(([key]) => keys.includes(key)))}`;

/** Each value is a text or a list. An empty one removes its key. */
export function choose(changes) {
  const next = query();
  for (const [key, values] of Object.entries(changes)) {
    next.delete(key);
    for (const value of [values].flat()) if (value) next.append(key, value);
  }
  history.pushState(null, '', next.size ? `?${next}` : location.pathname);
  dispatchEvent(new PopStateEvent('popstate'));
}

export const onChoice = listener => addEventListener('popstate', listener);
