// Where one site's power comes from and goes to. It is drawn for a site that has solar power or a battery.
const FLOW_LINES = [
  { key: 'solar', name: 'solar power', className: 'solar' },
  { key: 'battery', name: 'battery (below 0 while it discharges)', className: 'battery' },
  { key: 'load', name: 'grid', className: 'grid-load' },
];

function drawSiteFlows({ curves, range }) {
  const section = find('#flows');
  section.hidden = !curves.vehicles;
  if (section.hidden) {
    return;
  }

  const lines = FLOW_LINES.filter(line => curves[line.key].some(kw => kw !== 0)).map(line => ({
    ...line,
    steps: stepsOfSlices(curves[line.key], range),
  }));
  drawPowerChart(find('#flow-chart'), range, stepsOfSlices(curves.vehicles, range), [], lines);
  const entries = [{ name: 'vehicles', className: 'plan' }, ...lines];
  find('#flows .legend').replaceChildren(...entries.map(entry => legendEntry({ class: entry.className }, entry.name)));
}
