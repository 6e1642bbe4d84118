// The map: roads, routes, vehicles and stations on a canvas, with pan, zoom and details on hover.
function startMap() {
  const canvas = find('#map'), pen = canvas.getContext('2d');
  const cells = data.cells?.squares.map(([x, y, count, station, group]) => ({ at: [(x + 0.5) * data.cells.side, (y + 0.5) * data.cells.side], count, station, group })) ?? [];
  const unserved = data.unserved.flatMap(same => same.vehicles.map(vehicle => ({ ...vehicle, reason: same.reason })));
  const fullest = most(cells.map(cell => cell.count)), busiest = Math.max(1, most(data.stations.map(station => station.load)));
  const roads = pathOf(data.roads?.lines ?? []), routes = data.routes.map(route => pathOf([route]));
  const pointers = new Map();
  let view, fitted, hovered = null, frame = 0;

  function pathOf(lines) {
    const path = new Path2D();
    for (const steps of lines) {
      for (let i = 0, x = 0, y = 0; i < steps.length; i += 2) path[i ? 'lineTo' : 'moveTo'](x += steps[i], y += steps[i + 1]);
    }
    return path;
  }

  const toScreen = ([x, y]) => [canvas.clientWidth / 2 + (x - view.x) * view.scale, canvas.clientHeight / 2 - (y - view.y) * view.scale];
  const toWorld = (x, y) => [view.x + (x - canvas.clientWidth / 2) / view.scale, view.y - (y - canvas.clientHeight / 2) / view.scale];
  const shade = item => colourOf(item[find('#colour').value]);
  const growth = () => Math.min(2.5, Math.sqrt(Math.max(1, view.scale / fitted)));
  const radiusOf = station => data.stations.length <= 30 ? 8 : (2 + 4 * Math.sqrt(station.load / busiest)) * growth() * Math.min(1, canvas.clientHeight / 560);

  function fit() {
    // A station that nobody uses is taken in only if it is near the rest.
    const boundsOf = items => [0, 1].map(axis => items.map(item => item.at[axis])).map(values => [least(values), most(values)]);
    const active = [...data.stations.filter(station => station.load > 0), ...vehicles, ...cells], inner = boundsOf(active), reach = most(inner.map(([low, high]) => high - low)) / 4 + 1000;
    const near = data.stations.filter(station => !active.length || inner.every(([low, high], axis) => station.at[axis] > low - reach && station.at[axis] < high + reach));
    const [[west, east], [south, north]] = boundsOf([...active, ...near]);
    fitted = Math.min((canvas.clientWidth - 40) / Math.max(500, east - west), (canvas.clientHeight - 56) / Math.max(500, north - south));
    view = { x: (west + east) / 2, y: (south + north) / 2, scale: fitted };
    redraw();
  }

  function zoom(factor, x = canvas.clientWidth / 2, y = canvas.clientHeight / 2) {
    const before = toWorld(x, y);
    view.scale = Math.min(10, Math.max(Math.min(fitted, 1e-5), view.scale * factor));
    const after = toWorld(x, y);
    view.x += before[0] - after[0];
    view.y += before[1] - after[1];
    redraw();
  }

  function redraw() {
    frame ||= requestAnimationFrame(() => { frame = 0; draw(); });
  }

  function draw() {
    const theme = getComputedStyle(canvas), colour = name => theme.getPropertyValue(`--${name}`);
    const width = canvas.clientWidth, height = canvas.clientHeight, [left, top] = toScreen([0, 0]);
    const place = ([x, y]) => [left + x * view.scale, top - y * view.scale];
    const dot = (at, radius) => { pen.beginPath(); pen.arc(...place(at), radius, 0, 2 * Math.PI); pen.fill(); };
    const stroke = (path, style, pixels) => {
      pen.save();
      pen.transform(view.scale, 0, 0, -view.scale, left, top);
      Object.assign(pen, { strokeStyle: style, lineWidth: pixels / view.scale, lineJoin: 'round' });
      pen.stroke(path);
      pen.restore();
    };
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    pen.scale(devicePixelRatio, devicePixelRatio);
    stroke(roads, colour('road'), 1);
    pen.globalAlpha = 0.3;
    routes.forEach((route, v) => stroke(route, shade(vehicles[v]), 1.5));
    for (const cell of cells) {
      const side = Math.max(1, data.cells.side * view.scale), [x, y] = place(cell.at);
      Object.assign(pen, { fillStyle: shade(cell), globalAlpha: 0.2 + 0.8 * Math.sqrt(cell.count / fullest) }).fillRect(x - side / 2, y - side / 2, side, side);
    }
    pen.globalAlpha = vehicles.length > 1000 ? 0.7 : 1;
    const size = (vehicles.length > 1000 ? 1.3 : 3.2) * growth();
    for (const vehicle of vehicles) { pen.fillStyle = shade(vehicle); dot(vehicle.at, size); }
    Object.assign(pen, { globalAlpha: 1, font: '600 12px system-ui, sans-serif', textAlign: 'center', textBaseline: 'middle', fillStyle: colour('bad') });
    for (const vehicle of unserved) pen.fillText('✕', ...place(vehicle.at));
    if (hovered?.charger && data.stations[hovered.station]) {
      const [from, to] = [hovered.at, data.stations[hovered.station].at];
      stroke(routes[vehicles.indexOf(hovered)] ?? pathOf([[...from, to[0] - from[0], to[1] - from[1]]]), colour('ink'), 2.5);
    }
    const labels = [];
    data.stations.forEach((station, s) => {
      const [x, y] = place(station.at), radius = radiusOf(station);
      Object.assign(pen, { fillStyle: find('#colour').value === 'station' && station.load ? colourOf(s) : colour('card'), strokeStyle: colour(station.load ? 'ink' : 'faint'), lineWidth: radius > 5 ? 1.5 : 0.8 });
      pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      pen.strokeRect(x - radius, y - radius, 2 * radius, 2 * radius);
      const half = pen.measureText(station.id).width / 2;
      if (data.stations.length <= 30 && labels.every(other => Math.abs(other.x - x) > other.half + half || Math.abs(other.y - y) > 14)) {
        labels.push({ x, y, half });
        Object.assign(pen, { strokeStyle: colour('card'), fillStyle: colour('ink'), lineWidth: 4, lineJoin: 'round' }).strokeText(station.id, x, y - 18);
        pen.fillText(station.id, x, y - 18);
      }
    });
    const metres = roundStep(50 / view.scale);
    Object.assign(pen, { fillStyle: colour('faint'), textAlign: 'left' }).fillRect(4, height - 6, metres * view.scale, 2);
    pen.fillText(metres >= 1000 ? `${number(metres / 1000)} km` : `${metres} m`, 4, height - 16);
  }

  function hover(event) {
    const [x, y] = toWorld(event.offsetX, event.offsetY), gap = item => Math.hypot(item.at[0] - x, item.at[1] - y) * view.scale;
    const nearest = (items, reach) => items.reduce((best, item) => gap(item) <= (best ? gap(best) : reach(item)) ? item : best, null);
    const found = nearest(data.stations, station => radiusOf(station) + 2) ?? nearest([...vehicles, ...unserved], () => 8) ?? nearest(cells, () => 2 + data.cells.side * view.scale * 0.71);
    if (found !== hovered) redraw();
    hovered = found;
    showTip(event, !found ? null
      : found.chargers ? describeStation(found)
      : found.reason ? [found.id, `Unserved: ${reasons[found.reason].toLowerCase()}`]
      : found.count ? [counted(found.count, 'vehicle'), `most go to ${stationName(found.station)}`]
      : describeVehicle(found));
  }

  canvas.addEventListener('pointerdown', event => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
    hover(event);
  });
  canvas.addEventListener('pointermove', event => {
    const last = pointers.get(event.pointerId), now = [event.offsetX, event.offsetY];
    if (!last) return hover(event);
    const other = [...pointers.values()].find(point => point !== last), span = point => Math.max(1, Math.hypot(point[0] - other[0], point[1] - other[1]));
    pointers.set(event.pointerId, now);
    showTip(event, null);
    if (other) return zoom(span(now) / span(last), ...other);
    view.x -= (now[0] - last[0]) / view.scale;
    view.y += (now[1] - last[1]) / view.scale;
    redraw();
  });
  for (const type of ['pointerup', 'pointercancel']) canvas.addEventListener(type, event => pointers.delete(event.pointerId));
  canvas.addEventListener('pointerleave', event => { if (event.pointerType === 'mouse') { hovered = null; showTip(event, null); redraw(); } });
  canvas.addEventListener('wheel', event => { event.preventDefault(); zoom(event.deltaY < 0 ? 1.25 : 0.8, event.offsetX, event.offsetY); }, { passive: false });
  find('#zoom-in').addEventListener('click', () => zoom(1.6));
  find('#zoom-out').addEventListener('click', () => zoom(1 / 1.6));
  find('#zoom-fit').addEventListener('click', fit);
  find('#colour').addEventListener('change', redraw);
  find('#colour').hidden = !data.merges;
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw);
  find('#map-note').textContent = [
    cells.length ? `Outlined squares are stations. Vehicles are gathered into cells ${number(data.cells.side)} m wide, darker where they are many.` : 'Squares are stations, and dots are vehicles.',
    unserved.length && 'Crosses are unserved.',
    data.stations.length < data.summary.stations && `The ${number(data.stations.length)} busiest stations are shown.`,
    data.roads?.omitted && `The ${number(data.roads.omitted)} slowest roads are not drawn.`,
    'Drag to pan, scroll to zoom, and point for details.',
  ].filter(Boolean).join(' ');
  fit();
  return fit;
}
