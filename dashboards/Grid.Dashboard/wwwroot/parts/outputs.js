import { chart, linearAxis } from './chart.js';
import { card, h, table } from './dom.js';
import { number } from './format.js';

const PICTURES = ['original', 'corrupted', 'restored'];

/** The rows under a CSV file's header. Only a row's first field can be text. */
async function readRows(url) {
  const lines = (await (await fetch(url)).text()).trim().split('\n').slice(1);
  return lines.map(line => line.match(/^(?:"(.*)"|([^,]*)),(.*)$/))
    .filter(Boolean)
    .map(([, quoted, plain, rest]) => [(quoted?.replaceAll('""', '"') ?? plain).replace(/^'(?=[=+\-@])/, ''), ...rest.split(',').map(Number)]);
}

function spikes(rows) {
  const size = rows.reduce((most, [, original, recovered]) => Math.max(most, Math.abs(original), Math.abs(recovered)), 0);
  return ['original', 'recovered'].map((label, column) => {
    const plot = chart(`The ${label} signal`, 190);
    plot.draw({
      x: linearAxis('index', 0, Number(rows.at(-1)[0])), y: linearAxis(label, -size, size),
      lines: [{ label, index: 6 * column, shape: 'stems', points: rows.map(row => [Number(row[0]), row[column + 1]]) }],
      atX: x => `index ${Math.floor(x)}`, value: number,
    });
    return plot.element;
  });
}

function weights(rows) {
  const largest = rows.reduce((most, [, weight]) => Math.max(most, Math.abs(weight)), 0);
  const bar = weight => h('i', { class: `weight ${weight < 0 ? 'warn' : 'busy'}`, style: `width: ${300 * Math.abs(weight) / largest}px` });
  return table([['asset', ([name]) => name], ['weight', ([, weight]) => weight.toFixed(4), 'number'], ['', ([, weight]) => bar(weight)]], rows);
}

/** What an application's cell made: pictures side by side, spikes or weights. */
export async function outputs(cellPath, names) {
  const url = name => `${location.origin}/api${cellPath}/outputs/${name}`;
  const pictures = PICTURES.filter(name => names.includes(`${name}.png`));
  return [
    pictures.length > 0 && card('Pictures', h('div', { class: 'pictures' }, pictures.map(name => h('figure', {},
      h('a', { href: url(`${name}.png`) }, h('img', { src: url(`${name}.png`), alt: `The ${name} picture` })), h('figcaption', {}, name))))),
    names.includes('signal.csv') && card('Signal', spikes(await readRows(url('signal.csv')))),
    names.includes('weights.csv') && card('Weights', weights(await readRows(url('weights.csv')))),
  ];
}
