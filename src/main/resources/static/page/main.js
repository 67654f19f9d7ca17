import { composeView } from './compose/view.js';
import { byId, fill } from './dom.js';
import { refreshJobs } from './job-list.js';
import { jobView } from './job/view.js';
import { watchKey } from './key.js';

const view = byId('view', HTMLElement);

// It is made once, so that a draft outlasts a look at a job.
const compose = composeView();

// Aborted when the view is left, which ends its requests and its listeners.
let visit = new AbortController();

function route() {
  visit.abort();
  visit = new AbortController();
  document.title = 'Lacuna';
  const id = /^#\/jobs\/([\w-]+)$/.exec(location.hash)?.[1];
  fill(view, id ? jobView(id, visit.signal) : compose.enter(visit.signal));
  refreshJobs();
}

addEventListener('hashchange', () => {
  route();
  view.focus({ preventScroll: true });
  scrollTo(0, 0);
});
addEventListener('dragover', (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  document.body.classList.add('dropping');
});
addEventListener('dragleave', () => document.body.classList.remove('dropping'));
addEventListener('drop', (event) => {
  document.body.classList.remove('dropping');
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  location.hash = '#/';
  compose.open(file);
});
watchKey(route);
route();
