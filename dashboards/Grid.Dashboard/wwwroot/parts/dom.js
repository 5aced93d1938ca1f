// Pages are built from nodes and never from HTML text, so users' names cannot become markup.
function build(element, attributes, children) {
  for (const [key, value] of Object.entries(attributes ?? {})) {
    if (key.startsWith('on')) element[key] = value;
    else if (value !== false && value != null) element.setAttribute(key, value === true ? '' : value);
  }
  element.append(...present(children));
  return element;
}

const present = children => children.flat(Infinity).filter(child => child !== false && child != null);

export const h = (tag, attributes, ...children) => build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) => build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/** Replaces an element's content, unless it is the same, and keeps the keyboard's place among nodes that have a data-key. */
export function show(element, ...children) {
  const next = present(children).map(child => child instanceof Node ? child : new Text(child));
  if (next.length === element.childNodes.length && next.every((child, i) => child.isEqualNode(element.childNodes[i]))) return;
  const focused = element.contains(document.activeElement) && document.activeElement.dataset.key;
  element.replaceChildren(...next);
  if (focused) element.querySelector(`[data-key="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
}

export const card = (title, ...children) => h('section', { class: 'card' }, h('h2', {}, title), children);

export const empty = (...children) => h('p', { class: 'empty' }, children);

export const warning = text => h('p', { class: 'warning' }, text);

/** Each column is [heading, row => content, class]. */
export const table = (columns, rows, rowAttributes = () => ({})) => h('table', {},
  h('thead', {}, h('tr', {}, columns.map(([heading, , kind]) => h('th', { class: kind, scope: 'col' }, heading)))),
  h('tbody', {}, rows.map(row => h('tr', rowAttributes(row), columns.map(([, content, kind]) => h('td', { class: kind }, content(row)))))));

export const facts = pairs => h('dl', { class: 'facts' },
  pairs.filter(([, value]) => value != null && value !== '').map(([name, value]) => h('div', {}, h('dt', {}, name), h('dd', {}, value))));

/** Each option is [value, text]. */
export const select = (label, options, chosen, choose) => h('label', { class: 'field' }, h('span', {}, label),
  h('select', { 'aria-label': label, 'data-key': label, onchange: event => choose(event.target.value) },
    options.map(([value, text]) => h('option', { value, selected: String(value) === String(chosen ?? '') }, text))));
