// One site's limits: a row for its own and for each circuit, with the load over time as a share of the limit.
const LIMIT_ROW = { height: 46, baseline: 13, top: 18, foot: 44 };

function drawLimitRows(site) {
  const section = find('#limits');
  section.hidden = site.limits.length === 0;
  if (section.hidden) {
    return;
  }

  find('#limit-verdict').textContent = limitVerdict(site);
  const omitted = site.circuit_count - site.limits.filter(limit => limit.id !== null).length;
  find('#limit-note').textContent = omitted > 0 ? `${counted(omitted, 'less loaded circuit')} are left out.` : '';
  const host = find('#limit-chart');
  const plotRight = Math.max(LEAST_CHART_WIDTH, host.clientWidth) - CHART_MARGIN.right;
  const axis = timeAxis(site.range);
  const x = minute => CHART_MARGIN.left + shareOf(minute, axis) * (plotRight - CHART_MARGIN.left);
  const bottom = ROWS_MARGIN.top + site.limits.length * LIMIT_ROW.height;
  const drawing = svg(
    'svg',
    { width: plotRight + CHART_MARGIN.right, height: bottom, role: 'group', 'aria-label': 'Load against each limit' },
    xTicksOf(axis, plotRight).flatMap(tick => rowTickMarks(tick.label, x(tick.value), bottom)),
    site.limits.map((limit, row) => limitRow(limit, site.range, x, ROWS_MARGIN.top + row * LIMIT_ROW.height)),
  );
  host.replaceChildren(drawing);
}

// The tightest limit comes first.
function limitVerdict({ limits: [tightest], short }) {
  const name = tightest.id === null ? 'The site’s own limit' : `Circuit ${tightest.id}`;
  const reached = `It is full for ${minutesText(tightest.minutes_at_limit)}`;
  if (tightest.short_kwh > 0) {
    return `${name} holds the plan back. ${reached}, and the vehicles under it lack ${kwhText(tightest.short_kwh)}.`;
  }
  if (tightest.minutes_at_limit > 0) {
    return `${name} holds the plan back the longest. ${reached}, which costs no vehicle any energy.`;
  }
  const cause = short > 0 ? ' The vehicles that are short lack time, or a charger.' : '';
  return `No limit holds the plan back.${cause}`;
}

function limitName({ id, limit_kw: kw, limit_a: amperes }) {
  const limits = [kw === null ? null : kwText(kw), amperes === null ? null : `${trimmed(amperes, 1)} A on each line`];
  return id === null ? 'the site' : `${id}: ${limits.filter(text => text !== null).join(', ')}`;
}

function limitRow(limit, range, x, top) {
  const y = percent => LIMIT_ROW.foot - (Math.min(percent, PERCENT) / PERCENT) * (LIMIT_ROW.foot - LIMIT_ROW.top);
  const full = limit.minutes_at_limit > 0 ? `, full for ${minutesText(limit.minutes_at_limit)}` : '';
  const use = `up to ${percentText(limit.peak_share)}${full}`;
  const roomForName = Math.floor((x(range.last) - x(range.first)) / CHARACTER_WIDTH) - use.length;
  const row = svg(
    'g',
    { class: 'limit-row', transform: `translate(0 ${top})` },
    svg('text', { class: 'id', x: x(range.first), y: LIMIT_ROW.baseline }, cutTo(limitName(limit), roomForName)),
    svg('text', { x: x(range.last), y: LIMIT_ROW.baseline, 'text-anchor': 'end' }, use),
    stepArea({ x, y }, stepsOfSlices(limit.percent, range), 'plan'),
    stepLine({ x, y }, stepsOfSlices([PERCENT], range), 'limit'),
  );
  row.classList.toggle('short', limit.short_kwh > 0);
  return row;
}
