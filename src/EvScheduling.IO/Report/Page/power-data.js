// A power plan's data, as PowerReportData.cs writes it. Times are minutes.
//
// `data.plan` and `data.at_once` each have the `kwh` delivered, the `short` sessions, the `bill` and the `peak_kw`.

// Each has an `id` and a `name`, which may be null, its `session_count`, and how many of those are `short`. Its `plan`
// and `at_once` have `kwh`, `bill` and `peak_kw`, and `overload` is that of charging at once. Each of its `curves` has
// the highest value in equal slices of its `range`. Its `limits` are as LimitRows.cs writes them.
const sites = data.sites.map((site, index) => ({ ...site, index }));

// The sessions that are listed. A `site` is an index into `sites`.
const sessions = data.sessions.map(readSession);

// A step is [from, to, kW], in minutes since the arrival. There may be gaps between steps. A session on a known
// charger ends with its id, and the minutes between which it holds that.
function readSession([id, site, arrival, departure, askedKwh, kwh, shortKwh, mostKw, bill, averaged, steps, ...hold]) {
  const isShort = shortKwh > 0;
  const isAveraged = averaged === 1;
  return { id, site, arrival, departure, askedKwh, kwh, shortKwh, isShort, mostKw, bill, isAveraged, steps, hold };
}
