'use strict';
// The data, and helpers for all parts of the page. Text only ever enters the page as text nodes.
const data = JSON.parse(document.getElementById('data').textContent);
const vehicles = data.vehicles.map(([id, at, station, group, charger, km, arrival, start, end]) => ({ id, at, station, group, charger, km, arrival, start, end }));
const find = selector => document.querySelector(selector);
const number = (value, digits = 0) => value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
const precise = value => number(value, Math.abs(value) >= 10000 ? 0 : Math.abs(value) >= 10 ? 2 : 4);
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
const most = values => values.reduce((a, b) => Math.max(a, b), -Infinity);
const least = values => values.reduce((a, b) => Math.min(a, b), Infinity);
const palette = ['#2f74c9', '#d9622b', '#259c7b', '#9b59c4', '#c9a227', '#d1498a', '#3aa7c9', '#7a8b2f'];
const colourOf = index => index < 0 ? '#8a94a1' : palette[index] ?? `oklch(${[0.56, 0.68, 0.62][index % 3]} 0.14 ${index * 137.508 % 360})`;
const stationName = index => data.stations[index]?.id ?? 'a station that is not shown';

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children.flat()) node.append(child);
  return node;
}
const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) => fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

function showTip(event, lines) {
  const tip = find('#tip');
  tip.hidden = !lines;
  if (!lines) return;
  tip.textContent = lines.filter(Boolean).join('\n');
  tip.style.left = '0';
  const above = event.clientY + 16 + tip.offsetHeight > innerHeight;
  tip.style.left = `${Math.max(4, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20))}px`;
  tip.style.top = `${above ? event.clientY - 10 - tip.offsetHeight : event.clientY + 16}px`;
}

function withTip(node, lines) {
  node.addEventListener('pointermove', event => showTip(event, lines()));
  node.addEventListener('pointerleave', event => showTip(event, null));
  return node;
}

const describeStation = station => [
  station.id,
  station.name,
  `${counted(station.chargers, 'charger')}${station.kw ? `, up to ${station.kw} kW` : ''}`,
  `${counted(station.load, 'vehicle')}; ${number(station.nearest)} if all drove to the nearest`,
  `mean wait ${number(station.wait, 1)} min`,
];

const describeVehicle = vehicle => [
  vehicle.id,
  `${number(vehicle.km, 1)} km to ${stationName(vehicle.station)}, charger ${vehicle.charger}`,
  `arrives at minute ${number(vehicle.arrival, 1)}, waits ${number(vehicle.start - vehicle.arrival, 1)} min`,
  `charges from ${number(vehicle.start, 1)} to ${number(vehicle.end, 1)}`,
  vehicle.group >= 0 && `group ${vehicle.group + 1}`,
];

const reasons = {
  off_network: 'Too far from every road',
  unreachable: 'No route to a station',
  out_of_range: 'No station in range',
  no_compatible_charger: 'No charger that fits',
  stations_full: 'Every usable station is full',
};

function roundStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [1, 2, 5, 10].find(factor => power * factor >= rough * 0.999);
}
