using System.Globalization;
using EvScheduling.Power;
using static EvScheduling.IO.SessionColumns;

namespace EvScheduling.IO;

/// <summary>Reads a table of charging sessions. Clock times are filled in after the last row.</summary>
internal sealed class SessionTable
{
    private const string MaxPowerOption = "MaxPowerKw (--max-power KW)";

    private readonly Table _table;
    private readonly TimeSpans _times;
    private readonly List<ChargingSession> _sessions = [];
    private readonly List<int> _lines = [];
    private readonly Dictionary<string, int> _lineOfId = [];
    private bool _usesGivenMaxPower;
    private bool _usesGivenMinPower;

    private SessionTable(Table table)
    {
        _table = table;
        _times = new TimeSpans(
            table,
            new TimeColumns(ArrivalMinute, ArrivalTime, ArrivalDate),
            new TimeColumns(DepartureMinute, DepartureTime, DepartureDate),
            "arrival"
        );
    }

    private Source Source => _table.Source;

    public static List<ChargingSession> Read(Source source)
    {
        var table = new Table(source, Layouts);
        if (!table.Has(MaxPower) && source.Options.MaxPowerKw is null)
        {
            throw source.Error(
                $"the header lacks '{MaxPower.Name}'; it has {table.ListedNames}; set {MaxPowerOption}, "
                    + $"or name the header to read with Columns ({table.Layout.ColumnOption} {MaxPower.Name}=HEADER)"
            );
        }

        var reader = new SessionTable(table);
        reader.ReadRows();
        reader.FillInClockTimes();
        reader.CheckStays();
        reader.Warn();
        return reader._sessions;
    }

    private void ReadRows()
    {
        foreach (var row in _table.Rows())
        {
            string id = ReadId();
            double arrival = ReadMinute(ArrivalMinute, ArrivalTime);
            double departure = ReadMinute(DepartureMinute, DepartureTime);
            double energyKwh = row.Number(Energy, least: 0, required: true) ?? 0;
            double maxPowerKw = ReadMaxPower();
            var session = new ChargingSession(id, arrival, departure, energyKwh, maxPowerKw)
            {
                MinPowerKw = ReadMinPower(maxPowerKw),
                StationId = row.Text(SessionColumns.Station) is null ? null : row.Id(SessionColumns.Station),
            };
            _sessions.Add(session);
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
        if (id is not null && !_lineOfId.TryAdd(id, _table.Line))
        {
            _table.Fault(Id, $"the id {Source.Quote(id)} is a duplicate of line {_lineOfId[id]}");
        }

        return id ?? "";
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
    private double ReadMaxPower()
    {
        if (Fields.IsGiven(_table.Text(MaxPower)))
        {
            return _table.Number(MaxPower, least: Faults.Smallest) ?? double.NaN;
        }

        _usesGivenMaxPower = true;
        if (Source.Options.MaxPowerKw is null)
        {
            _table.Fault(MaxPower, $"it is blank; fill it in, or set {MaxPowerOption}");
        }

        return Source.Options.MaxPowerKw ?? double.NaN;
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
            };
        }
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
