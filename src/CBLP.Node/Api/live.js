// Keeps the live page up to date. The job on show is the one that the address names after #, or else the latest.

const POLL_MILLISECONDS = 1000;

/** The incumbent is drawn again no sooner than this many times as long as that took, and never under the reader's hand. */
const REST = 5;

let shown = '', restUntil = 0, isHeld = false;

/** @param {string} path */
async function get(path) {
  // An address that was opened with a password in it cannot be the base of a request.
  const answer = await fetch(location.origin + location.pathname + path);
  if (!answer.ok) throw new Error((await answer.json()).detail);
  return answer;
}

/** @param {string} table @param {(string | Node)[][]} rows @param {string} ifNone */
function fill(table, rows, ifNone) {
  const body = document.querySelector(`${table} tbody`), next = document.createElement('tbody');
  for (const cells of rows.length > 0 ? rows : [[ifNone]]) {
    const row = next.insertRow();
    cells.forEach(cell => row.insertCell().append(cell));
  }
  if (next.innerHTML !== body.innerHTML) body.replaceWith(next);
}

/** @param {{id: string, name: string}} job @param {boolean} isCurrent */
function linkTo(job, isCurrent) {
  const link = Object.assign(document.createElement('a'), {href: `#${job.id}`, title: job.id, textContent: job.name || job.id});
  if (isCurrent) link.setAttribute('aria-current', 'true');
  return link;
}

/** @param {{id: string, value: number | null, lowerBound: number, status: string, note: string | null} | undefined} job */
async function showIncumbent(job) {
  const version = job ? [job.id, job.value, job.lowerBound, job.status, job.note].join() : '', holder = document.querySelector('.incumbent');
  const isBusy = isHeld || performance.now() < restUntil || document.activeElement.matches('.find');
  if (version === shown || (isBusy && job && shown.startsWith(`${job.id},`))) return;
  const started = performance.now(), html = job ? await (await get(`live/${job.id}`)).text() : '';
  holder.querySelectorAll('.solid, .curve').forEach(chart => Plotly.purge(chart));
  holder.innerHTML = html;
  if (job) await showReport(holder.firstElementChild);
  [shown, restUntil] = [version, performance.now() + REST * (performance.now() - started)];
}

async function refresh() {
  const cluster = await (await get('v1/cluster')).json();
  fill('.nodes', cluster.members.map(member => [
    member.address, (member.reachable ? member.status : 'unreachable') + (member.address === cluster.coordinator ? ', in charge' : ''), member.roles.join(', '),
  ]), 'This node is in no cluster yet.');

  const jobs = (await (await get('v1/jobs')).json()).reverse(), current = jobs.find(job => `#${job.id}` === location.hash) ?? jobs[0];
  fill('.jobs', jobs.map(job => [
    linkTo(job, job === current), job.state, job.value === null ? job.status : String(Number(job.value.toPrecision(8))), job.unitsDone.toLocaleString('en'), String(job.workers),
    job.secondsLeft !== null ? `${Math.ceil(job.secondsLeft)} s` : job.unitsLeft !== null ? `${job.unitsLeft} units` : '',
  ]), 'No jobs yet.');
  await showIncumbent(current);
}

async function keepUp() {
  const trouble = await refresh().then(() => '', fault => `Not up to date: ${fault.message}`);
  document.querySelector('.trouble').textContent = trouble;
  setTimeout(keepUp, POLL_MILLISECONDS);
}

addEventListener('pointerdown', () => { isHeld = true; }, true);
for (const end of ['pointerup', 'pointercancel']) addEventListener(end, () => { isHeld = false; }, true);
document.querySelector('.jobs').addEventListener('click', click => {
  const link = click.target.closest('tr')?.querySelector('a');
  if (link) location.hash = link.hash;
});
keepUp();
