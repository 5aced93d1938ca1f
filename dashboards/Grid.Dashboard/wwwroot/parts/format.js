import { h } from './dom.js';

export const count = value => value == null ? '' : value.toLocaleString('en');

export const plural = (value, noun) => `${count(value)} ${noun}${value === 1 ? '' : 's'}`;

export const percent = share => `${(100 * share).toFixed(1)}%`;

/** NaN and the infinities arrive as text. */
export function number(value, digits = 3) {
  if (typeof value !== 'number') return value == null || value === 'NaN' ? '' : value;
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size < 1e-3 || size >= 1e7) return value.toExponential(digits - 1);
  return size >= 10 ** digits ? count(Math.round(value)) : String(Number(value.toPrecision(digits)));
}

export function duration(seconds) {
  if (seconds == null) return '';
  const [unit, size] = [['days', 86400, 172800], ['h', 3600, 7200], ['min', 60, 120], ['s', 1, 1], ['ms', 1e-3, 1e-3], ['µs', 1e-6, -Infinity]]
    .find(([, , from]) => seconds >= from);
  return `${number(seconds / size, seconds / size < 100 ? 2 : 3)} ${unit}`;
}

export const time = text => new Date(text).toLocaleString([], { dateStyle: 'medium', timeStyle: 'medium' });

const TONES = {
  converged: 'good', finished: 'good', join: 'good', running: 'busy', error: 'bad', death: 'bad', pending: 'idle', cancelled: 'idle', leave: 'idle',
};

export const badge = word => h('span', { class: `badge ${TONES[word] ?? 'warn'}` }, word);
