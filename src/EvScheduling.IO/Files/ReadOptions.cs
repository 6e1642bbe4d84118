using System.Text;
using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>Settles what a file leaves open. Whatever is null is found from the content.</summary>
public sealed record ReadOptions
{
    /// <summary>
    /// The file's own header for some of the library's columns, such as "Delivered (Wh)" for "energy_kwh". A header
    /// may be named by a beginning that no other has. A unit in it is converted. A name that the table does not know,
    /// or a header that the file lacks, is an error.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Columns { get; init; }

    /// <summary>The sheet of a workbook. Null takes the first that fits. Other files ignore it.</summary>
    public string? Sheet { get; init; }

    /// <summary>The markets or meters to take, from a series that has several in its rows. Other files ignore them.</summary>
    public IReadOnlyList<string>? Pick { get; init; }

    /// <summary>Whether the rows of a table that have faults are left out and counted in a warning.</summary>
    public bool SkipBadRows { get; init; }

    /// <summary>The vehicles that the rows of an OSRM table stand for, in order. Null numbers them from 1.</summary>
    public IReadOnlyList<Vehicle>? Vehicles { get; init; }

    /// <summary>The stations that the columns of an OSRM table stand for, in order. Null numbers them from 1.</summary>
    public IReadOnlyList<Station>? Stations { get; init; }

    /// <summary>The encoding of a text file that has no byte-order mark.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The mark in numbers such as 1,234.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The order in dates such as 01/02/2026.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The unit of states of charge that have no per cent sign.</summary>
    public SocUnit? SocUnit { get; init; }

    /// <summary>
    /// What prices are for where their header does not say. Null is a kWh. A header that says otherwise is an error.
    /// </summary>
    public PriceUnit? PriceUnit { get; init; }

    /// <summary>The maximum power of the sessions that have none in their file.</summary>
    public double? MaxPowerKw { get; init; }

    /// <summary>
    /// The site's chargers. A session with no maximum power of any other kind takes that of its charger, or else of the
    /// strongest. They also tell whether a vehicle model charges on AC.
    /// </summary>
    public IReadOnlyList<SiteCharger>? Chargers { get; init; }

    /// <summary>The minimum power of the sessions that have none in their file. Null is 0.</summary>
    public double? MinPowerKw { get; init; }

    /// <summary>
    /// The moment that is minute 0. Null takes the earliest request. Without a <see cref="TimeZone"/>, its kind must be
    /// unspecified if the file's times have no zone, and UTC or local if they have one.
    /// </summary>
    public DateTime? TimeZero { get; init; }

    /// <summary>
    /// The zone of local time, and of the times that name none. Null keeps the offset of the earliest request, and
    /// knows of no clock change.
    /// </summary>
    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary>
    /// The calendar of a file that was read before, so that this one counts the same minutes. It takes the place of
    /// <see cref="TimeZero"/> and <see cref="TimeZone"/>.
    /// </summary>
    public PlanCalendar? Calendar { get; init; }

    /// <summary>The models that the column <c>model</c> of vehicles or sessions names.</summary>
    public IReadOnlyList<VehicleModel>? VehicleModels { get; init; }

    /// <summary>Whether positions are in China's GCJ-02, and must be converted to WGS 84.</summary>
    public bool IsGcj02 { get; init; }

    /// <summary>Whether to keep chargers that a published list marks as out of order for now.</summary>
    public bool IncludeOutOfOrder { get; init; }

    /// <summary>
    /// The power of AC chargers for which a published list gives none. Null is 7.2 in an AFDC list, and else 11.
    /// </summary>
    public double? AssumedAcPowerKw { get; init; }

    /// <summary>The power of DC chargers for which a published list gives none. Null is 50.</summary>
    public double? AssumedDcPowerKw { get; init; }

    internal void Check()
    {
        var faults = new Faults();
        faults.Positive("options", "the assumed AC power", AssumedAcPowerKw);
        faults.Positive("options", "the assumed DC power", AssumedDcPowerKw);
        faults.Positive("options", "the maximum power", MaxPowerKw);
        faults.NotNegative("options", "the minimum power", MinPowerKw);
        if (MinPowerKw > MaxPowerKw)
        {
            faults.Add("options", "MinPowerKw (--min-power) is above MaxPowerKw (--max-power)");
        }

        faults.ThrowIfAny();
    }
}
