// Axes, the load bars, the merge graph and the convergence curve.
const margin = { left: 64, right: 22, top: 22, bottom: 36 };

function ticks([low, high], count, whole) {
  const step = Math.max(whole ? 1 : 0, roundStep((high - low) / count)), first = Math.ceil(low / step), digits = Math.min(12, Math.max(0, -Math.floor(Math.log10(step))));
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step)
    .map(value => [value, step >= 1e5 ? value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 5 }) : number(value + 0, digits)]);
}

// Replaces the host's content with empty axes, and returns the drawing and its two scales.
function axes(host, { xs, ys, xName, yName, wholeY = false }) {
  const width = host.clientWidth, height = 220, widen = ([low, high]) => high - low > 1e-9 * Math.abs(high) ? [low, high] : [low, low + 1];
  [xs, ys] = [widen(xs), widen(ys)];
  const x = value => margin.left + (value - xs[0]) / (xs[1] - xs[0]) * (width - margin.left - margin.right);
  const y = value => height - margin.bottom - (value - ys[0]) / (ys[1] - ys[0]) * (height - margin.top - margin.bottom);
  const drawing = svg('svg', { width, height, role: 'img', 'aria-label': `${yName} by ${xName}` },
    ticks(ys, 5, wholeY).flatMap(([value, label]) => [
      svg('line', { class: 'grid', x1: margin.left, x2: width - margin.right, y1: y(value), y2: y(value) }),
      svg('text', { x: margin.left - 8, y: y(value) + 4, 'text-anchor': 'end' }, label)]),
    ticks(xs, width / 75, true).map(([value, label]) => svg('text', { x: x(value), y: height - margin.bottom + 16, 'text-anchor': 'middle' }, label)),
    svg('text', { x: width - margin.right, y: height - 3, 'text-anchor': 'end' }, xName),
    svg('text', { x: 0, y: 11 }, yName));
  host.replaceChildren(drawing);
  return { drawing, x, y };
}

function drawLoads() {
  const perCharger = (station, key) => station[key] / station.chargers, rows = 200;
  const all = data.stations.map((station, index) => ({ station, index })), peak = ({ station }) => Math.max(perCharger(station, 'load'), perCharger(station, 'nearest'));
  const shown = all.length <= 12 ? all : all.sort((a, b) => peak(b) - peak(a)).slice(0, rows), longest = Math.max(1e-9, most(shown.map(peak)));
  const bar = (station, key, kind) => html('div', { class: 'bar' }, html('i', { class: kind, style: `width:${perCharger(station, key) / longest * 65}%` }), `${number(perCharger(station, key), 1)} (${number(station[key])})`);
  find('#load-rows').classList.toggle('few', all.length <= 6);
  find('#load-rows').classList.toggle('long', shown.some(({ station }) => station.id.length > 7));
  find('#load-rows').replaceChildren(...shown.map(({ station, index }) => withTip(
    html('div', { class: 'load' },
      html('span', {}, html('span', { class: 'key', style: `background:${colourOf(index)}` }), station.id),
      html('div', {}, bar(station, 'load', 'plan'), bar(station, 'nearest', 'other'))),
    () => describeStation(station))));
  find('#load .note').textContent = `Vehicles per charger${data.summary.stations > shown.length ? `, at the ${rows} most loaded of ${number(data.summary.stations)} stations` : ''}. In brackets, the vehicles in all.`;
}

function drawMerges() {
  const { km, knee, groups } = data.merges, top = Math.max(1e-6, most(km)) * 1.05;
  const { drawing, x, y } = axes(find('#merges div'), { xs: [0, km.length + 2], ys: [0, top], xName: 'clusters', yName: 'merge distance, km' });
  drawing.append(
    svg('line', { class: 'mark', x1: x(knee), x2: x(knee), y1: y(0), y2: y(top) }),
    svg('text', { x: x(knee) + 6, y: y(top) + 12 }, `knee at ${knee}`),
    ...km.map((value, i) => withTip(svg('circle', { class: 'plan', cx: x(i + 2), cy: y(value), r: 3 }), () => [counted(i + 2, 'cluster'), `the nearest two are ${number(value, 2)} km apart`])));
  find('#merges .note').textContent = `The knee gives ${counted(knee, 'cluster')}, and K-means makes ${counted(groups, 'group')} of them.`;
}

function drawConvergence() {
  // The first plans can be so much worse than the rest that they would flatten the curve, so they are left out.
  const all = data.convergence, final = all.at(-1)[1], early = all.findIndex(([, value]) => value <= final + 0.25 * Math.abs(final));
  const points = all.slice(all.length - early > 5 ? early : 0), bound = data.summary.lower_bound, values = [...points.map(point => point[1]), ...(bound === null ? [] : [bound])];
  const [low, high] = [least(values), most(values)], pad = (high - low) * 0.06 || 0.5, last = points.at(-1)[0], isGenetic = data.summary.method.includes('genetic');
  const { drawing, x, y } = axes(find('#convergence div'), { xs: [0, last], ys: [low - pad, high + pad], xName: isGenetic ? 'generation' : 'plans tried', yName: 'best objective so far' });
  drawing.append(svg('path', { class: 'curve', d: points.map(([step, value], i) => i ? `H${x(step)}V${y(value)}` : `M${x(step)},${y(value)}`).join('') }));
  if (bound !== null) drawing.append(svg('line', { class: 'mark', x1: x(0), x2: x(last), y1: y(bound), y2: y(bound) }));
  find('#convergence .note').textContent = `From ${precise(all[0][1])}${points.length < all.length ? ', above the chart,' : ''} to ${precise(final)}.${bound === null ? '' : ' The dashed line is the lower bound.'}`;
}
