import { card, h, select, show, warning } from '../parts/dom.js';
import { plural } from '../parts/format.js';
import { api, campaignPath, explain, post } from '../parts/server.js';

const TYPING_PAUSE = 300, MAX_NAMED = 12;

export function editorPage(page) {
  const text = h('textarea', { 'aria-label': 'Campaign', 'aria-describedby': 'verdict', spellcheck: 'false', wrap: 'off', autocapitalize: 'off' });
  const [gutter, examples, verdict] = [h('div', { class: 'gutter', 'aria-hidden': 'true' }), h('div'), h('div', { id: 'verdict', role: 'status' })];
  const submit = h('button', { class: 'primary', disabled: true, onclick: send }, 'Run campaign');
  let timer, latest = 0;
  document.title = 'New campaign · Grid';
  show(page, h('h1', {}, 'New campaign'), h('div', { class: 'columns' },
    h('section', { class: 'card' }, h('div', { class: 'controls' }, examples), h('div', { class: 'editor' }, gutter, text)),
    card('Check', verdict, submit, h('p', { class: 'hint' }, 'A campaign sent from here cannot name files. For images, data sets and SIF files, use grid run.'))));

  function numberLines(wrongLine) {
    show(gutter, text.value.split('\n').map((_, k) => h('div', { class: k + 1 === wrongLine ? 'wrong' : null }, k + 1)));
    text.rows = Math.max(20, gutter.childElementCount + 1);
  }

  function refuse(error) {
    const line = error.file === 'campaign' ? error.line : null;
    const lines = text.value.split('\n');
    function goThere() {
      const at = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, Math.max(0, error.column - 1));
      text.focus();
      text.setSelectionRange(at, at + 1);
    }
    numberLines(line);
    show(verdict, warning(line ? error.message.replace(/^\S+ /, '') : explain(error)),
      line > 0 && [h('pre', {}, `${lines[line - 1] ?? ''}\n${' '.repeat(Math.max(0, error.column - 1))}^`), h('p', {}, h('button', { onclick: goThere }, `Go to line ${line}`))]);
  }

  async function check() {
    const turn = ++latest;
    const outcome = await post('/check', text.value).catch(error => error);
    if (turn !== latest) return;
    submit.disabled = outcome instanceof Error;
    if (submit.disabled) {
      if (!outcome.status) timer = setTimeout(check, 2000);
      return refuse(outcome);
    }
    const { name, cells, solvers, instances, notices, replaces } = outcome;
    show(verdict, h('p', { class: 'big' }, plural(cells, 'cell')),
      h('p', {}, `${plural(solvers.length, 'solver')} on ${plural(instances, 'instance')}: ${solvers.slice(0, MAX_NAMED).join(', ')}${solvers.length > MAX_NAMED ? ', …' : '.'}`),
      replaces && warning(`This replaces the definition of ${name}. Its results stay in the store. Change the name to keep both.`),
      notices.map(notice => h('p', { class: 'hint' }, notice)));
  }

  function edited() {
    sessionStorage.draft = text.value;
    latest++;
    numberLines();
    clearTimeout(timer);
    timer = setTimeout(check, TYPING_PAUSE);
  }

  async function send() {
    submit.disabled = true;
    await post('/campaigns', text.value).then(campaign => location.assign(campaignPath(campaign.name)), refuse);
    submit.disabled = false;
  }

  function offer(all) {
    const use = draft => {
      text.value = draft;
      edited();
    };
    show(examples, select('Start from', all.map(({ name }) => [name, name]), null, name => use(all.find(example => example.name === name).text)));
    use(text.value || sessionStorage.draft || all[0].text);
  }

  text.oninput = edited;
  api('/examples').then(offer, refuse);
}
