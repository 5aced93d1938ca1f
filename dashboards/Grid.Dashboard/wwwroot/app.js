// Chooses the page for the URL. Links load a new document, so a page never has to clean up after itself.
import { campaignPage } from './pages/campaign.js';
import { campaignsPage } from './pages/campaigns.js';
import { cellPage } from './pages/cell.js';
import { clusterPage } from './pages/cluster.js';
import { editorPage } from './pages/editor.js';

const root = document.documentElement;
root.dataset.theme = localStorage.theme ?? '';
document.getElementById('theme').onclick = () => {
  const isDark = root.dataset.theme ? root.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  localStorage.theme = root.dataset.theme = isDark ? 'light' : 'dark';
};

const page = document.getElementById('page');
const [section, name, , cell] = location.pathname.split('/').slice(1).map(decodeURIComponent);
document.querySelector(`nav a[href="/${section === 'campaigns' ? '' : section}"]`)?.setAttribute('aria-current', 'page');

if (section === 'cluster') clusterPage(page);
else if (section === 'new') editorPage(page);
else if (cell) cellPage(page, name, cell);
else if (name) campaignPage(page, name);
else campaignsPage(page);
