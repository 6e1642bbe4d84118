// A row for each session: its id and energy, and under them its stay and its power. Sizes are in pixels.
const SESSION_ROW = { height: 36, baseline: 13, barTop: 17, barHeight: 17 };
const LEAST_BAR = { width: 1, height: 1 };

// The labels of the time axis stand above the rows, and its name below them.
const ROWS_MARGIN = { top: 22, bottom: 18, nameRise: 3 };

// About the width of a character, by which an id is cut so that it stays clear of the energy.
const CHARACTER_WIDTH = 7;

const SESSION_DECIMALS = 2;

// The axis covers just these sessions. It has the margins of the charts, so a whole site's rows line up with them.
function drawSessionRows(shown) {
  const host = find('#session-rows');
  if (shown.length === 0) {
    host.replaceChildren();
    return;
  }

  const width = Math.max(LEAST_CHART_WIDTH, host.clientWidth);
  const plotRight = width - CHART_MARGIN.right;
  const axis = timeAxis(rangeOfStays(shown));
  const x = minute => CHART_MARGIN.left + shareOf(minute, axis) * (plotRight - CHART_MARGIN.left);
  const topOf = row => ROWS_MARGIN.top + row * SESSION_ROW.height;
  const bottom = topOf(shown.length);
  const height = bottom + ROWS_MARGIN.bottom;
  const drawing = svg(
    'svg',
    { width, height, role: 'group', 'aria-label': 'Power by vehicle' },
    xTicksOf(axis, width).flatMap(tick => rowTickMarks(tick.label, x(tick.value), bottom)),
    shown.map((session, row) => sessionRow(session, x, topOf(row), plotRight)),
    svg('text', { x: plotRight, y: height - ROWS_MARGIN.nameRise, 'text-anchor': 'end' }, axis.name),
  );
  host.replaceChildren(drawing);
}

function rangeOfStays(shown) {
  const first = minOf(shown.map(session => session.arrival));
  const last = maxOf(shown.map(session => session.departure));
  return { first, last: Math.max(last, first + 1) };
}

function rowTickMarks(label, x, bottom) {
  return [svg('line', { class: 'grid', x1: x, x2: x, y1: ROWS_MARGIN.top, y2: bottom }), xTickMark(label, x, 0)];
}

function sessionRow(session, x, top, plotRight) {
  const energy = energyText(session);
  const roomForId = Math.floor((plotRight - CHART_MARGIN.left) / CHARACTER_WIDTH) - energy.length;
  const row = svg(
    'g',
    { class: 'session', transform: `translate(0 ${top})` },
    svg('rect', { class: 'backdrop', width: '100%', height: SESSION_ROW.height }),
    svg('text', { class: 'id', x: CHART_MARGIN.left, y: SESSION_ROW.baseline }, cutTo(session.id, roomForId)),
    svg('text', { x: plotRight, y: SESSION_ROW.baseline, 'text-anchor': 'end' }, energy),
    svg('path', { class: 'stay', d: barPath(x(session.arrival), x(session.departure), 1) }),
    svg('path', { class: 'plan', d: powerPath(session, x) }),
  );
  row.classList.toggle('short', session.isShort);
  return withTip(row, () => describeSession(session));
}

function cutTo(text, mostLength) {
  const characters = [...text];
  const kept = Math.max(1, mostLength - 1);
  return characters.length > kept + 1 ? `${characters.slice(0, kept).join('')}…` : text;
}

function powerPath({ arrival, mostKw, steps }, x) {
  const shareOfMost = kw => (kw < mostKw ? kw / mostKw : 1);
  return steps.map(([from, to, kw]) => barPath(x(arrival + from), x(arrival + to), shareOfMost(kw))).join('');
}

// A rectangle that stands on the foot of the row, and fills a share of its height.
function barPath(left, right, share) {
  const width = Math.max(LEAST_BAR.width, right - left);
  const height = Math.max(LEAST_BAR.height, share * SESSION_ROW.barHeight);
  const foot = SESSION_ROW.barTop + SESSION_ROW.barHeight;
  return `M${left},${foot}v${-height}h${width}v${height}Z`;
}

function energyText(session) {
  const text = kwh => trimmed(kwh, SESSION_DECIMALS);
  const delivered = `${text(session.kwh)} of ${text(session.askedKwh)} kWh`;
  return session.isShort ? `${text(session.shortKwh)} short: ${delivered}` : delivered;
}

function describeSession(session) {
  const lines = [session.id, `stays from ${intervalText(session.arrival, session.departure)}`, energyText(session)];
  if (session.hold.length > 0) {
    const [charger, from, to] = session.hold;
    lines.push(`holds charger ${charger} from ${intervalText(from, to)}`);
  }
  if (session.steps.length > 0) {
    const highestKw = maxOf(session.steps.map(([, , kw]) => kw));
    const verb = session.isAveraged ? 'averages' : 'draws';
    lines.push(`${verb} up to ${kwText(highestKw)} of its ${kwText(session.mostKw)}`);
  }
  if (session.bill !== 0) {
    lines.push(`its energy costs ${moneyText(session.bill)}`);
  }
  return lines;
}
