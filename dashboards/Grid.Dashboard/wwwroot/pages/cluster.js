import { cellLink } from '../parts/cell-table.js';
import { card, empty, h, show, table, warning } from '../parts/dom.js';
import { badge, count, duration, number, time } from '../parts/format.js';
import { api, poll } from '../parts/server.js';

const MAX_RUNNING = 100;

export function clusterPage(page) {
  document.title = 'Cluster · Grid';
  poll(() => api('/cluster'), cluster => show(page, sections(cluster)), message => show(page, warning(message)));
}

function sections({ store, absence, has_orleans_page, silos, events }) {
  const running = silos.flatMap(silo => silo.running.map(cell => ({ ...cell, silo: silo.name }))).sort((a, b) => b.seconds - a.seconds);
  return [
    h('div', { class: 'title' }, h('h1', {}, 'Cluster'), h('span', { class: 'hint' }, store),
      has_orleans_page && h('a', { class: 'end', href: '/orleans/', 'data-key': 'orleans' }, 'Orleans dashboard')),
    card('Silos', silos.length === 0 ? empty(absence ?? 'No silo has reported yet.') : table([
      ['silo', silo => silo.name],
      ['CPU', silo => silo.cpu],
      ['busy workers', silo => [h('meter', { value: silo.running.length, max: silo.workers, 'aria-hidden': 'true' }), ` ${silo.running.length} of ${silo.workers}`], 'number'],
      ['cells/s', silo => number(silo.cells_per_second), 'number'],
      ['queued', silo => count(silo.queued), 'number'],
      ['memory for cells', silo => `${number(silo.memory_bytes / 1e9)} GB`, 'number'],
    ], silos), silos.flatMap(silo => silo.refusals.map(text => warning(`${silo.name}: ${text}`)))),
    card('Running now', running.length === 0 ? empty('No cell is running.') : table([
      ['cell', cell => cellLink(cell.campaign, cell.cell, `${cell.solver} on ${cell.problem}`)],
      ['campaign', cell => cell.campaign],
      ['silo', cell => cell.silo],
      ['n', cell => count(cell.n), 'number'],
      ['seed', cell => cell.seed, 'number'],
      ['for', cell => duration(cell.seconds), 'number'],
    ], running.slice(0, MAX_RUNNING))),
    card('Recent events', events.length === 0 ? empty('Joins, deaths and retries appear here.') : table([
      ['time', event => time(event.time)], ['event', event => badge(event.kind)], ['silo', event => event.silo], ['', event => event.text],
    ], events)),
  ];
}
