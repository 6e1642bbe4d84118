// The figures and tables, and the start of everything else.
const summary = data.summary, secondsOf = plan => plan.seconds.cluster + plan.seconds.solve;
const gapOf = plan => plan.proven_optimal ? 'optimal' : plan.gap === null ? '–' : `${number(plan.gap * 100, plan.gap < 0.1 ? 2 : 1)}%`;

function writeFigures() {
  const figures = [
    ['Served', number(summary.served), `of ${counted(summary.vehicles, 'vehicle')}`],
    ['Objective', precise(summary.objective), { time: 'mean minutes until charged', balance: 'load balance and drive' }[summary.objective_name] ?? summary.objective_name],
    ['Gap to the bound', gapOf(summary), summary.lower_bound === null ? 'this method gives no bound' : `no plan is under ${precise(summary.lower_bound)}`],
    ['Mean drive', `${number(summary.f2, 1)} min`, 'the paper’s F2'],
    ['Mean wait', `${number(summary.mean_wait_min, 1)} min`, `${number(summary.mean_total_min, 1)} min in all`],
    ['Imbalance', precise(summary.f1), 'the paper’s F1'],
  ];
  document.title = find('#title').textContent = data.title;
  find('#subtitle').textContent = `${counted(summary.stations, 'station')} with ${counted(summary.chargers, 'charger')} · method ${summary.method}, seed ${summary.seed} · solved in ${number(secondsOf(summary), 2)} s`;
  find('#figures').append(...figures.map(([name, value, note]) => html('div', {}, html('dt', {}, name), html('dd', {}, value), html('dd', {}, note))));
}

function writeComparison() {
  const columns = {
    Method: plan => plan.method, Objective: plan => precise(plan.objective), Gap: gapOf, Served: plan => number(plan.served), F1: plan => precise(plan.f1),
    'Drive, min': plan => number(plan.f2, 2), 'Wait, min': plan => number(plan.mean_wait_min, 2), 'Total, min': plan => number(plan.mean_total_min, 2), Seconds: plan => number(secondsOf(plan), 2),
  };
  find('#comparison').hidden = !data.comparison.length;
  find('#comparison table').append(
    html('tr', {}, Object.keys(columns).map(name => html('th', {}, name))),
    ...data.comparison.map(plan => html('tr', { class: plan.method === summary.method ? 'shown' : '' }, Object.values(columns).map(cell => html('td', {}, cell(plan))))));
}

function writeLists() {
  const examples = same => `${same.vehicles.slice(0, 12).map(vehicle => vehicle.id).join(', ')}${same.count > 12 ? ', …' : ''}`;
  find('#unserved').append(...data.unserved.length
    ? data.unserved.map(same => html('p', {}, html('strong', {}, `${reasons[same.reason]}: ${number(same.count)}. `), html('span', { class: 'note' }, examples(same))))
    : [html('p', { class: 'note' }, 'None.')]);
  find('#warnings').hidden = !summary.warnings.length;
  find('#warnings ul').append(...summary.warnings.map(warning => html('li', {}, warning)));
}

writeFigures();
writeComparison();
writeLists();
drawLoads();
find('#timeline').hidden = !summary.served;
find('#merges').hidden = !data.merges?.km.length;
find('#convergence').hidden = data.convergence.length < 2;
const drawings = [startMap(), summary.served && startTimeline(), !find('#merges').hidden && drawMerges, !find('#convergence').hidden && drawConvergence].filter(Boolean);
let drawnWidth = 0;
function drawAll() {
  if (drawnWidth !== (drawnWidth = find('main').clientWidth)) drawings.forEach(draw => draw());
}
drawAll();
addEventListener('resize', drawAll);
addEventListener('scroll', event => showTip(event, null), true);
