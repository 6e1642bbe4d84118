// The subtitle and the headline figures of a power plan, each beside charging at once.
const GOALS = { cost: 'the least bill', flat: 'the flattest load', soonest: 'the soonest charging' };

// Two energies that differ by less than this share do so by rounding alone.
const ENERGY_ROUNDING = 1e-6;

// Amounts of money that differ by less than this read the same.
const MONEY_ROUNDING = 0.005;

const PRICE_DECIMALS = 4;
const FINE_DECIMALS = 3;
const GAP_DECIMALS = 2;
const LEAST_SHOWN_GAP = 1e-4;

const missingKwh = data.at_once.kwh - data.plan.kwh;
const isSameEnergy = Math.abs(missingKwh) <= ENERGY_ROUNDING * data.at_once.kwh;

function subtitleParts() {
  const parts = [
    `${counted(data.session_count, 'session')} at ${counted(data.site_count, 'site')}`,
    `planned for ${GOALS[data.goal]}`,
  ];
  if (data.demand_charge > 0) {
    parts.push(`demand charge ${trimmed(data.demand_charge, PRICE_DECIMALS)} per kW`);
  }
  parts.push(`solved in ${fixed(data.seconds, 2)} s`);
  return parts;
}

function writeFigures() {
  const { plan, at_once: atOnce } = data;
  const energyNote = `of ${headlineText(data.asked_kwh, 'Wh')} asked; at once ${headlineText(atOnce.kwh, 'Wh')}`;
  addFigure('Energy delivered', headlineText(plan.kwh, 'Wh'), energyNote);
  addFigure('Sessions short', fixed(plan.short), `of ${fixed(data.session_count)}; at once ${fixed(atOnce.short)}`);

  const peakName = data.site_count > 1 ? 'Peak of all sites' : 'Peak';
  addFigure(peakName, headlineText(plan.peak_kw, 'W'), `at once ${headlineText(atOnce.peak_kw, 'W')}`);
  if (data.has_bill) {
    addFigure('Bill', moneyText(plan.bill), `at once ${moneyText(atOnce.bill)}`);
    addSaving();
  }
  if (data.gap !== null) {
    addGap();
  }
}

function addSaving() {
  const difference = data.at_once.bill - data.plan.bill;
  const name = difference < -MONEY_ROUNDING ? 'Extra cost' : 'Saving';
  const amount = Math.abs(difference);
  addFigure(name, moneyText(amount), savingNote(amount));
}

// A share would flatter a plan that is cheaper because it delivers less.
function savingNote(amount) {
  if (!isSameEnergy) {
    return 'but not for the same energy';
  }
  if (data.at_once.bill < MONEY_ROUNDING) {
    return 'against charging at once';
  }
  return `${percentText(amount / data.at_once.bill, 1)} of the bill at once`;
}

function addGap() {
  if (data.gap === 0) {
    addFigure('Gap', 'none', 'the plan is exact');
    return;
  }
  const prefix = data.gap < LEAST_SHOWN_GAP ? '< ' : '';
  const share = percentText(Math.max(data.gap, LEAST_SHOWN_GAP), GAP_DECIMALS);
  addFigure('Gap', `${prefix}${share}`, 'to an exact plan under fewer rules');
}

function writeCaveats() {
  const caveats = [];
  if (data.overload.sites > 0) {
    caveats.push(overloadCaveat());
  }
  if (!isSameEnergy) {
    caveats.push(energyCaveat());
  }
  find('#caveats').hidden = caveats.length === 0;
  find('#caveats ul').append(...caveats.map(caveat => html('li', {}, caveat)));
}

// An amount that is small but not 0 must not read as 0.
function fineText(value, unit) {
  const decimals = value < 1 ? FINE_DECIMALS : 1;
  return `${trimmed(Math.max(value, 10 ** -FINE_DECIMALS), decimals)} ${unit}`;
}

function overloadCaveat() {
  const place = data.site_count > 1 ? ` at ${fixed(data.overload.sites)} of ${counted(data.site_count, 'site')}` : '';
  const excess = fineText(data.overload.most_kw, 'kW');
  return `Charging at once breaks the limit${place}, by up to ${excess}, so it could not be run as it is shown.`;
}

function energyCaveat() {
  const direction = missingKwh > 0 ? 'less' : 'more';
  const difference = `The plan delivers ${fineText(Math.abs(missingKwh), 'kWh')} ${direction} than charging at once`;
  const caveat = `${difference}, so their figures are not like for like.`;
  const hasMeanPrices = data.has_bill && data.plan.kwh > 0 && data.at_once.kwh > 0;
  if (!hasMeanPrices) {
    return caveat;
  }
  const perKwh = totals => fixed(totals.bill / totals.kwh, PRICE_DECIMALS);
  return `${caveat} Per kWh delivered, the bill is ${perKwh(data.plan)}, and at once ${perKwh(data.at_once)}.`;
}
