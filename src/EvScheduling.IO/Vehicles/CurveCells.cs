namespace EvScheduling.IO;

/// <summary>
/// Reads a table's charge curves. A large fleet has few different ones, so rows with the same text share one.
/// </summary>
internal sealed class CurveCells(Table row)
{
    private readonly Dictionary<string, ChargeCurve?> _curveOfText = [];

    /// <summary>A curve as a cell spells it. Of the relative curves, only the typical one has a spelling.</summary>
    public static string? TextOf(ChargeCurve? curve, double? maxPowerKw) =>
        (curve != ChargeCurve.Typical && maxPowerKw is { } kw ? curve?.InKw(kw) : curve)?.ToString();

    public ChargeCurve? ReadCurrent()
    {
        if (row.Optional(VehicleColumns.Curve) is not { } text)
        {
            return null;
        }

        if (!_curveOfText.TryGetValue(text, out var curve))
        {
            curve = ChargeCurve.TryParse(text);
            _curveOfText.Add(text, curve);
        }

        if (curve is null)
        {
            row.Ignore(VehicleColumns.Curve, text, "'typical' or pairs of per cent and kW such as '0:125 80:37'");
        }

        return curve;
    }
}
