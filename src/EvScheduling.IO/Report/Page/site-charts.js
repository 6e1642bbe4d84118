// One site's load and price, over the same time.
const PRICE_CHART_HEIGHT = 140;
const SLICE_DIGITS = 2;

function drawSiteCharts(site) {
  const { curves, range } = site;
  const load = stepsOfSlices(curves.load, range);

  // Only the first slices can lack a limit, so the rest have no gaps.
  const limit = stepsOfSlices(curves.limit, range).filter(step => step.value !== null);
  const lines = [{ name: 'charging at once', className: 'at-once', steps: stepsOfSlices(curves.at_once, range) }];
  const hasBaseLoad = curves.base_load.some(kw => kw !== 0);
  const baseLoad = stepsOfSlices(curves.base_load, range);
  if (hasBaseLoad) {
    lines.push({ name: curves.solar?.some(kw => kw !== 0) ? 'base load less solar power' : 'base load', className: 'base-load', steps: baseLoad });
  }

  drawPowerChart(find('#power-chart'), range, load, limit, lines, baseLoad);
  drawPrice(site);
  writeSiteLegend(lines, limit.length > 0);
  writeSliceNote(load[0].to - load[0].from, hasBaseLoad);
}

function drawPrice({ curves, range }) {
  const host = find('#price-chart');
  host.hidden = curves.price.every(price => price === 0);
  if (host.hidden) {
    return;
  }

  const steps = stepsOfSlices(curves.price, range);
  const { low, high } = rangeOf([0, ...curves.price]);
  const priceAxis = { name: 'price per kWh', low: low * HEADROOM, high: high * HEADROOM };
  const chart = drawAxes(host, timeAxis(range), priceAxis, PRICE_CHART_HEIGHT);
  chart.drawing.append(stepLine(chart, steps, 'price'));
  withTimeTip(chart, range, minute => describePrice(stepAt(steps, minute)));
}

function describePrice(step) {
  return [intervalText(step.from, step.to), `up to ${trimmed(step.value, PRICE_DECIMALS)} per kWh`];
}

function writeSiteLegend(lines, hasLimit) {
  const entries = [{ name: 'this plan', className: 'plan' }, ...lines];
  if (hasLimit) {
    entries.push({ name: 'limit', className: 'limit' });
  }
  find('#site .legend').replaceChildren(...entries.map(entry => legendEntry({ class: entry.className }, entry.name)));
}

function writeSliceNote(sliceMinutes, hasBaseLoad) {
  const slice = sliceMinutes.toLocaleString('en', { maximumSignificantDigits: SLICE_DIGITS });
  const aboutBaseLoad = hasBaseLoad ? ' Both loads include the base load; the filled part is what the plan adds.' : '';
  find('#slice-note').textContent = `Each curve shows its highest value in each ${slice} min.${aboutBaseLoad}`;
}
