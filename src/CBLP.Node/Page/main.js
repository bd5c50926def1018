// Starts the page: it draws the state, and sets going all that keeps the state up to date.
import {draftView} from './draft/draft-view.js';
import {filesView} from './draft/files-view.js';
import {listenForFiles} from './draft/intake.js';
import {keepDraftRead} from './draft/reading.js';
import {keepParentLoaded} from './draft/changing.js';
import {keepDraftsOverReload} from './draft/storage.js';
import {keepEditsChecked} from './edit/editing.js';
import {draw, element} from './elements.js';
import {jobView} from './jobs/job-view.js';
import {listView, membersView} from './jobs/list-view.js';
import {keepJobsListed} from './jobs/polling.js';
import {keepReportDrawn} from './jobs/report.js';
import {keepSummariesRead} from './jobs/summaries.js';
import {arrive, follow, state} from './state.js';

const root = /** @type {HTMLElement} */ (document.querySelector('main'));

function drawPage() {
  const outage = state.outage && `Not up to date: ${state.outage}.`;
  draw(root, [
    element('header', {},
      element('h1', {}, 'CBLP Cluster'),
      element('p', {className: 'trouble offline', role: 'alert'}, outage)),
    element('div', {className: 'pair top'}, filesView(), listView()),
    draftView() ?? jobView(),
    membersView(),
  ]);
}

root.replaceChildren();
follow(drawPage, keepDraftRead, keepParentLoaded, keepReportDrawn, keepSummariesRead, keepEditsChecked);
addEventListener('hashchange', () => arrive());
keepDraftsOverReload();
listenForFiles();
keepJobsListed();
