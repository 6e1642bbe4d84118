using System.Text.RegularExpressions;
using static EvScheduling.IO.SessionColumns;

namespace EvScheduling.IO;

/// <summary>The column that gives a session's length in the place of its departure.</summary>
internal sealed partial class StayLengths(Table table)
{
    private const double HoursPerDay = 24;

    private readonly List<double> _minutes = [];
    private bool _hasBareNumbers;

    /// <summary>Takes the cell of the current row.</summary>
    public void Take()
    {
        var clock = ClockLength().Match(table.Text(Duration) ?? "");
        double Part(string name) => clock.Groups[name].Success ? clock.Groups[name].Value.ToNumber()!.Value : 0;

        _hasBareNumbers |= !clock.Success && table.Text(Duration) is [.., >= '0' and <= '9'];
        double? minutes = clock.Success
            ? (((Part("days") * HoursPerDay) + Part("hours")) * ClockText.MinutesPerHour)
                + Part("minutes")
                + (Part("seconds") / ClockText.MinutesPerHour)
            : table.Number(Duration, least: 0, required: true);
        _minutes.Add(minutes ?? double.NaN);
    }

    public double MinutesOf(int row) => _minutes[row];

    public void Warn()
    {
        if (_hasBareNumbers && table.HeadingOf(Duration).UnitFor(Dimension.Duration) is null)
        {
            table.Source.Warnings.Note(
                $"The column {Source.Quote(table.HeaderOf(Duration))} was read as minutes. "
                    + "If it is not, end its header in (h) or (s)."
            );
        }
    }

    // Such as 27:30, 03:00:00, "1h 30m", 1.03:00:00 or "1 days 03:00:00".
    [GeneratedRegex(
        """
            ^ ((?<days>[0-9]{1,4}) (\.|\s?days?,?\s|d\s?))?
            (?<hours>[0-9]{1,5}) : (?<minutes>[0-5]?[0-9]) (: (?<seconds>[0-5]?[0-9](\.[0-9]+)?))? $
            | ^ (?=[0-9]) ((?<days>[0-9]{1,4})d\s?)? ((?<hours>[0-9]{1,5})h\s?)? ((?<minutes>[0-9]{1,5})m(in)?\s?)?
            ((?<seconds>[0-9]{1,5})s)? $
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex ClockLength();
}
