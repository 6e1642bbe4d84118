using System.Globalization;
using EvScheduling.Power;
using static EvScheduling.IO.SessionColumns;

namespace EvScheduling.IO;

/// <summary>Reads a table of charging sessions. Clock times are filled in after the last row.</summary>
internal sealed class SessionTable
{
    private const string MaxPowerOption = "MaxPowerKw (--max-power KW)";
    private const int MostPriority = (int)Faults.Largest;
    private const double FullPercent = 100;

    private readonly Table _table;
    private readonly TimeSpans _times;
    private readonly SessionVehicles _vehicles;
    private readonly StayLengths? _lengths;
    private readonly List<ChargingSession> _sessions = [];
    private readonly List<int> _lines = [];
    private readonly Dictionary<string, int> _lineOfId = [];
    private bool _usesGivenMaxPower;
    private bool _usesGivenMinPower;

    private SessionTable(Table table)
    {
        _table = table;
        _vehicles = new SessionVehicles(table);
        _lengths = table.Has(Duration) ? new StayLengths(table) : null;
        _times = new TimeSpans(
            table,
            new TimeColumns(ArrivalMinute, ArrivalTime, ArrivalDate),
            new TimeColumns(DepartureMinute, DepartureTime, DepartureDate),
            "arrival"
        );
    }

    private Source Source => _table.Source;

    // A table with no ids of its own may name its sessions by their vehicles, which come again.
    private bool IdsAreVehicles => _table.Has(Id) && SessionColumns.Vehicle.IndexIn([_table.HeadingOf(Id).Key]) == 0;

    public static List<ChargingSession> Read(Source source)
    {
        var table = new Table(source, Layouts);
        var reader = new SessionTable(table);
        if (!table.Has(MaxPower) && source.Options.MaxPowerKw is null && !reader._vehicles.KnowsPowers)
        {
            throw source.Error(
                $"the header lacks '{MaxPower.Name}'; it has {table.ListedNames}; set {MaxPowerOption}, "
                    + $"or name the header to read with Columns ({table.Layout.ColumnOption} {MaxPower.Name}=HEADER)"
            );
        }

        reader.ReadRows();
        reader._vehicles.FillInStatesOfCharge(reader._sessions);
        reader.NumberStays();
        reader.FillInClockTimes();
        reader.FillInDepartures();
        reader.CheckStays();
        reader.Warn();
        return SessionJudge.InLikelyUnits(table, reader._sessions);
    }

    private void ReadRows()
    {
        foreach (var row in _table.Rows())
        {
            string id = ReadId();
            double arrival = ReadMinute(ArrivalMinute, ArrivalTime);
            double departure = _lengths is null ? ReadMinute(DepartureMinute, DepartureTime) : double.NaN;
            _lengths?.Take();
            var (session, modelKw, chargerKw) = _vehicles.Read(
                new ChargingSession(id, arrival, departure, EnergyKwh: 0, MaxPowerKw: 0)
                {
                    StationId = row.Text(SiteColumns.Station) is null ? null : row.Id(SiteColumns.Station),
                    VehicleId = row.OptionalId(SessionColumns.Vehicle),
                    ChargerId = row.OptionalId(SessionColumns.Charger),
                    Phases = row.LenientWhole(VehicleColumns.Phases, least: 1, VehicleColumns.MostPhases),
                    Priority = row.LenientWhole(Priority, least: -MostPriority, MostPriority) ?? 0,
                    Efficiency = ReadEfficiency(),
                }
            );
            double maxPowerKw = ReadMaxPower(modelKw, chargerKw);
            double? energyKwh = ReadEnergy(hasBattery: session.BatteryKwh is not null);
            _sessions.Add(
                session with
                {
                    EnergyKwh = energyKwh ?? 0,

                    // An energy of 0 asks for nothing, where a battery alone would ask to be filled.
                    BatteryKwh = energyKwh == 0 && !row.Has(Trip) ? null : session.BatteryKwh,
                    MaxPowerKw = maxPowerKw,
                    MinPowerKw = ReadMinPower(maxPowerKw),
                }
            );
            _lines.Add(row.Line);
            _times.Take();
        }
    }

    private string ReadId()
    {
        if (!_table.Has(Id))
        {
            return _table.RowNumber.ToString(CultureInfo.InvariantCulture);
        }

        string? id = _table.Id(Id);
        if (id is not null && !IdsAreVehicles && !_lineOfId.TryAdd(id, _table.Line))
        {
            _table.Fault(Id, $"the id {Source.Quote(id)} is a duplicate of line {_lineOfId[id]}");
        }

        return id ?? "";
    }

    // The stays of a vehicle that comes again are called "van", "van#2" and so on, in the order of their rows.
    private void NumberStays()
    {
        var rowsOfVehicle = Enumerable.Range(0, IdsAreVehicles ? _sessions.Count : 0).GroupBy(row => _sessions[row].Id);
        foreach (var rows in rowsOfVehicle.Where(rows => rows.Count() > 1))
        {
            int number = 1;
            foreach (int row in rows)
            {
                string id = number == 1 ? rows.Key : FormattableString.Invariant($"{rows.Key}#{number}");
                _sessions[row] = _sessions[row] with { Id = id, VehicleId = rows.Key };
                number++;
            }
        }
    }

    private double? ReadEnergy(bool hasBattery)
    {
        if (!hasBattery && !_table.Has(Energy))
        {
            Source.Faults.Add(_table.Where(), $"it has neither '{Energy.Name}' nor a battery");
            return null;
        }

        return _table.Number(Energy, least: 0, required: !hasBattery);
    }

    private double? ReadEfficiency()
    {
        if (_table.Text(Efficiency) is [.. var percent, '%'])
        {
            return _table.Checked(
                Efficiency,
                _table.Parse(Efficiency, percent.TrimEnd()) / FullPercent,
                Faults.Smallest,
                most: 1
            );
        }

        // No charger passes on as little as one per cent.
        double? number = _table.LenientNumber(Efficiency, least: Faults.Smallest, most: FullPercent);
        return number > 1 ? number / FullPercent : number;
    }

    // It is NaN where the cell is at fault, and where a clock time will give the minute.
    private double ReadMinute(Column minute, Column time)
    {
        if (_table.Has(minute))
        {
            return _table.Number(minute, least: -Faults.Largest, required: true) ?? double.NaN;
        }

        if (!Fields.IsGiven(_table.Text(time)))
        {
            _table.Fault(time, "it is blank, but a value is needed");
        }

        return double.NaN;
    }

    // It is NaN where the cell is at fault.
    private double ReadMaxPower(double? modelKw, double? chargerKw)
    {
        if (Fields.IsGiven(_table.Text(MaxPower)))
        {
            return _table.Number(MaxPower, least: Faults.Smallest) ?? double.NaN;
        }

        _usesGivenMaxPower = true;
        double? maxPowerKw = new[] { Source.Options.MaxPowerKw, modelKw }.Min() ?? chargerKw;
        if (maxPowerKw is null)
        {
            _table.Fault(MaxPower, $"it is blank; fill it in, or set {MaxPowerOption}");
        }

        return maxPowerKw ?? double.NaN;
    }

    private double ReadMinPower(double maxPowerKw)
    {
        bool hasCell = Fields.IsGiven(_table.Text(MinPower));
        _usesGivenMinPower |= !hasCell;
        double? minPowerKw = hasCell ? _table.Number(MinPower, least: 0) : Source.Options.MinPowerKw;
        if (minPowerKw > maxPowerKw)
        {
            FormattableString cause =
                $"its minimum power of {minPowerKw} kW is above its maximum power of {maxPowerKw} kW";
            _table.Fault(MinPower, FormattableString.Invariant(cause));
        }

        return minPowerKw ?? 0;
    }

    private void FillInClockTimes()
    {
        var spans = _times.Resolve(ArrivalOrZero);
        for (int row = 0; row < spans.Length; row++)
        {
            var session = _sessions[row];
            _sessions[row] = session with
            {
                ArrivalMinute = spans[row].Start ?? session.ArrivalMinute,
                DepartureMinute = spans[row].End ?? session.DepartureMinute,
                Calendar = Source.Calendar == PlanCalendar.Default ? null : Source.Calendar,
            };
        }
    }

    private void FillInDepartures()
    {
        for (int row = 0; _lengths is not null && row < _sessions.Count; row++)
        {
            _sessions[row] = _sessions[row] with
            {
                DepartureMinute = _sessions[row].ArrivalMinute + _lengths.MinutesOf(row),
            };
        }

        _lengths?.Warn();
    }

    private double ArrivalOrZero(int row) =>
        double.IsNaN(_sessions[row].ArrivalMinute) ? 0 : _sessions[row].ArrivalMinute;

    private void CheckStays()
    {
        var departure = _table.Has(DepartureMinute) ? DepartureMinute : DepartureTime;
        for (int row = 0; row < _sessions.Count; row++)
        {
            if (_sessions[row].DepartureMinute < _sessions[row].ArrivalMinute)
            {
                Source.Faults.Add(_table.Where(_lines[row], departure), "the departure is before the arrival");
            }
        }
    }

    private void Warn()
    {
        if (!_table.Has(Id))
        {
            Source.Warnings.Note("It has no column 'id', so its sessions are numbered from 1.");
        }

        if (Source.Options.MaxPowerKw is not null && !_usesGivenMaxPower)
        {
            Source.Warnings.Note("MaxPowerKw (--max-power) is not used, since every session has its own.");
        }

        if (Source.Options.MinPowerKw is not null && !_usesGivenMinPower)
        {
            Source.Warnings.Note("MinPowerKw (--min-power) is not used, since every session has its own.");
        }
    }
}
