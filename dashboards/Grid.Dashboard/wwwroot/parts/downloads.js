import { empty, h, show, warning } from './dom.js';
import { FILTERS } from './filters.js';
import { api, campaignPath, explain } from './server.js';
import { onChoice, queryOf } from './view-state.js';

/** The report's files. Listing them reads every result, so that waits until the user opens the list. */
export function downloads(name) {
  const list = h('div', { class: 'downloads' });
  const element = h('details', { class: 'card', ontoggle: load }, h('summary', {}, 'Download figures and tables'),
    h('p', { class: 'hint' }, 'They follow the filters above. report.html adds intervals, significance tests and what a referee would object to.'), list);

  async function load() {
    if (!element.open) return;
    const [path, query] = [`${campaignPath(name)}/report`, queryOf(...FILTERS, 'seeds')];
    show(list, empty('Reading the results…'));
    try {
      const byStem = Map.groupBy(await api(path + query), file => file.slice(0, file.lastIndexOf('.')));
      show(list, [...byStem].map(([stem, files]) => h('div', {}, h('span', {}, stem),
        files.map(file => h('a', { href: `/api${path}/${encodeURIComponent(file)}${query}`, 'aria-label': file }, file.slice(stem.length + 1))))));
    } catch (error) {
      show(list, warning(explain(error)));
    }
  }

  onChoice(load);
  return element;
}
