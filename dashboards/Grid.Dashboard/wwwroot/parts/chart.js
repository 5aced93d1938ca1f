import { h, show, svg } from './dom.js';
import { number } from './format.js';

const DASHES = ['', '7 3', '1.5 2.5', '8 2.5 1.5 2.5', '3.5 3', '8 2 1.5 2 1.5 2'];
const COLOURS = 7, KEY_STEPS = 48, MAX_TIP_ROWS = 14;
const MARGIN = { left: 58, right: 16, top: 12, bottom: 42 };

/** A solver keeps its colour and dash on every page, by its place in the campaign. */
const stroke = index => ({ stroke: `var(--line-${index % COLOURS})`, 'stroke-dasharray': DASHES[index % DASHES.length], fill: 'none' });

export const swatch = index => svg('svg', { class: 'swatch', width: 26, height: 8, 'aria-hidden': 'true' },
  svg('path', { d: 'M0 4H26', 'stroke-width': 2.5, ...stroke(index) }));

export function linearAxis(title, low, high) {
  const span = high - low || Math.abs(high) || 1;
  const step = [1, 2, 5, 10].map(m => m * 10 ** Math.floor(Math.log10(span / 6))).find(size => span / size <= 6);
  const [from, to] = [Math.floor(low / step), Math.ceil((low + span) / step)];
  const ticks = Array.from({ length: Math.min(to - from, 10) + 1 }, (_, k) => (from + k) * step);
  return { title, ticks, share: v => (v / step - from) / (to - from), at: share => (from + share * (to - from)) * step };
}

export function logAxis(title, low, high, base) {
  const log = v => Math.log(v) / Math.log(base);
  const from = Math.floor(log(low) + 1e-9), to = Math.max(from + 1, Math.ceil(log(high)));
  const step = Math.ceil((to - from) / 8);
  const ticks = Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, k) => base ** (from + k * step));
  return { title, ticks, share: v => (log(v) - from) / (to - from), at: share => base ** (from + share * (to - from)) };
}

/**
 * A plot that shows its values under the pointer, or under a cursor that the arrow keys move.
 * draw() takes {x, y, lines: [{label, index, points: [[x, y]], shape: 'steps' | 'stems' | undefined, bold}], atX, value}.
 */
export function chart(label, height) {
  const [picture, tip] = [h('div'), h('div', { class: 'tip', role: 'status', hidden: true })];
  const rule = h('div', { class: 'rule', hidden: true, style: `top: ${MARGIN.top}px; bottom: ${MARGIN.bottom}px` });
  const element = h('div', { class: 'chart', role: 'group', tabindex: 0, 'aria-label': `${label}. The arrow keys read its values.` }, picture, rule, tip);
  let plot, cursor = null;
  const plotWidth = () => element.clientWidth - MARGIN.left - MARGIN.right;
  const px = v => +(MARGIN.left + plot.x.share(v) * plotWidth()).toFixed(1);
  const py = v => +(height - MARGIN.bottom - plot.y.share(v) * (height - MARGIN.top - MARGIN.bottom)).toFixed(1);

  function path({ points, shape }) {
    if (shape === 'stems') return points.map(([x, y]) => `M${px(x)} ${py(0)}V${py(y)}`).join('');
    if (shape === 'steps') return `M${MARGIN.left} ${py(0)}${points.map(([x, y]) => `H${px(x)}V${py(y)}`).join('')}H${MARGIN.left + plotWidth()}`;
    return points.map(([x, y], k) => `${k ? 'L' : 'M'}${px(x)} ${py(y)}`).join('');
  }

  function draw(next = plot) {
    plot = next;
    if (!plot || !element.clientWidth) return;
    const [right, bottom] = [MARGIN.left + plotWidth(), height - MARGIN.bottom];
    show(picture, svg('svg', { width: '100%', height, role: 'img', 'aria-label': label },
      plot.x.ticks.map(v => [svg('path', { class: 'grid', d: `M${px(v)} ${MARGIN.top}V${bottom}` }),
        svg('text', { x: px(v), y: bottom + 17, 'text-anchor': 'middle' }, tick(v))]),
      plot.y.ticks.map(v => [svg('path', { class: 'grid', d: `M${MARGIN.left} ${py(v)}H${right}` }),
        svg('text', { x: MARGIN.left - 7, y: py(v) + 4, 'text-anchor': 'end' }, tick(v))]),
      svg('text', { x: (MARGIN.left + right) / 2, y: height - 5, 'text-anchor': 'middle' }, plot.x.title),
      svg('text', { transform: `translate(11 ${(MARGIN.top + bottom) / 2}) rotate(-90)`, 'text-anchor': 'middle' }, plot.y.title),
      plot.lines.map(line => svg('path', { class: 'line', d: path(line), 'stroke-width': line.bold ? 3.4 : 1.9, ...stroke(line.index) }))));
    point(cursor);
  }

  const tick = v => number(v, 4).replace(/\.?0+e/, 'e');

  function point(share) {
    cursor = share == null ? null : Math.min(Math.max(share, 0), 1);
    tip.hidden = rule.hidden = cursor == null || !plot;
    if (tip.hidden) return;
    const [x, left] = [plot.x.at(cursor), MARGIN.left + cursor * plotWidth()];
    const rows = plot.lines.map(line => [line, line.points.findLast(([at]) => at <= x * (1 + 1e-12))?.[1] ?? 0]).sort((a, b) => b[1] - a[1]);
    show(tip, h('strong', {}, plot.atX(x)),
      rows.slice(0, MAX_TIP_ROWS).map(([line, y]) => h('div', {}, swatch(line.index), h('span', {}, line.label), h('b', {}, plot.value(y)))));
    rule.style.left = `${left}px`;
    tip.style.left = `${cursor < 0.5 ? left + 14 : left - 14 - tip.offsetWidth}px`;
  }

  element.onpointermove = event => point((event.clientX - element.getBoundingClientRect().left - MARGIN.left) / plotWidth());
  element.onpointerleave = element.onblur = () => point(null);
  element.onkeydown = event => {
    const move = { ArrowLeft: -1 / KEY_STEPS, ArrowRight: 1 / KEY_STEPS, Home: -1, End: 1 }[event.key];
    if (!move) return;
    event.preventDefault();
    point(cursor == null && Math.abs(move) < 1 ? 0 : (cursor ?? 0) + move);
  };
  new ResizeObserver(() => draw()).observe(element);
  return { element, draw };
}
