// The charger timeline: how many charge and wait over time, and each charge on its charger.
function startTimeline() {
  const choice = find('#timeline-station'), { first, last, overall, by_station: byStation } = data.occupancy, mostRows = 80;
  const used = data.stations.map((station, index) => ({ station, index })).filter(({ station }) => station.load > 0).sort((a, b) => b.station.load - a.station.load);
  choice.append(html('option', { value: -1 }, 'All stations'), ...used.map(({ station, index }) => html('option', { value: index }, `${station.id} (${number(station.load)})`)));

  function curvesOf(station) {
    if (station < 0 || byStation) return station < 0 ? overall : byStation[station];
    const here = vehicles.filter(vehicle => vehicle.station === station), slice = (last - first) / overall[0].length;
    return [['start', 'end'], ['arrival', 'start']].map(([from, to]) => overall[0].map((_, i) =>
      here.reduce((sum, vehicle) => sum + Math.max(0, Math.min(vehicle[to], first + (i + 1) * slice) - Math.max(vehicle[from], first + i * slice)), 0) / slice));
  }

  function drawGantt(stations, x) {
    const rows = stations.flatMap(station => {
      const byCharger = new Map();
      for (const vehicle of vehicles) if (vehicle.station === station) byCharger.set(vehicle.charger, [...byCharger.get(vehicle.charger) ?? [], vehicle]);
      return [...byCharger].sort((a, b) => a[0] - b[0]).map(([charger, charges], i) => ({ charges, label: stations.length === 1 ? `no. ${charger}` : i ? '' : data.stations[station].id }));
    });
    const step = stations.length === 1 ? 16 : 8, above = stations.length > 1 && rows.some(({ label }) => label.length > 7);
    let bottom = 0;
    const marks = rows.flatMap(({ charges, label }) => {
      const top = bottom + (label && stations.length > 1 ? above ? 19 : 7 : 0);
      bottom = top + step;
      return [svg('text', above ? { x: margin.left, y: top - 3 } : { x: margin.left - 8, y: top + step / 2 + 3, 'text-anchor': 'end' }, label), ...charges.map(vehicle => withTip(
        svg('rect', { x: x(vehicle.start), y: top, width: Math.max(0.7, x(vehicle.end) - x(vehicle.start) - (x(vehicle.end) - x(vehicle.start) > 20 ? 2 : 0.7)), height: step - 2, rx: 1, fill: colourOf(vehicle.station) }),
        () => describeVehicle(vehicle)))];
    });
    find('#gantt').replaceChildren(svg('svg', { width: find('#occupancy').clientWidth, height: bottom + 4, role: 'img', 'aria-label': 'Charges by charger' }, marks));
  }

  function draw() {
    const station = Number(choice.value), [charging, waiting] = curvesOf(station), both = charging.map((value, i) => value + waiting[i]);
    const { drawing, x, y } = axes(find('#occupancy'), { xs: [first, last], ys: [0, Math.max(1, most(both)) * 1.05], xName: 'minute', yName: 'vehicles', wholeY: true });
    const area = (values, kind) => svg('path', { class: kind, d: `M${x(first)},${y(0)}${values.map((value, i) => `V${y(value)}H${x(first + (i + 1) / values.length * (last - first))}`).join('')}V${y(0)}Z` });
    drawing.append(area(both, 'waiting'), area(charging, 'plan'));
    let chargers = 0;
    const shown = station >= 0 ? [station] : used.filter((entry, i) => (chargers += Math.min(entry.station.chargers, entry.station.load)) <= mostRows || i === 0).map(entry => entry.index).sort((a, b) => a - b);
    find('#gantt-note').textContent = byStation ? 'The plan is large, so single charges are not drawn.'
      : `Each row is a charger, and each bar a charge${station < 0 && shown.length < used.length ? `, at the ${counted(shown.length, 'busiest station')}. Choose a station to see its own` : ''}.`;
    if (!byStation) drawGantt(shown, x);
  }

  choice.addEventListener('change', draw);
  return draw;
}
