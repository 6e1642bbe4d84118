using System.Globalization;

namespace EvScheduling;

/// <summary>One point of a <see cref="ChargeCurve"/>.</summary>
/// <param name="StateOfCharge">How full the battery is, from 0 to 1.</param>
/// <param name="Power">The maximum power that it then takes: in kW, or in a relative curve as a share.</param>
public readonly record struct CurvePoint(double StateOfCharge, double Power);

/// <summary>
/// The most DC power that a battery takes as it fills: linear between the points, and flat beyond them.
/// </summary>
/// <param name="Points">The points, by rising state of charge.</param>
public sealed record ChargeCurve(IReadOnlyList<CurvePoint> Points)
{
    private const string TypicalName = "typical";
    private const decimal FullPercent = 100;

    // At 0, 10, … 100%: the median of 58 cars in Open EV Data.
    private static readonly double[] TypicalShares = [1, .96, .96, .97, .95, .81, .66, .50, .42, .25, .09];

    private readonly ListByValue<CurvePoint> _points = new(Points);

    /// <summary>The curve of a typical car, relative to its <see cref="Vehicle.MaxPowerKw"/>.</summary>
    public static ChargeCurve Typical { get; } =
        new([.. TypicalShares.Select((share, i) => new CurvePoint(i / (TypicalShares.Length - 1.0), share))])
        {
            IsRelative = true,
        };

    /// <summary>The points, by rising state of charge.</summary>
    public IReadOnlyList<CurvePoint> Points
    {
        get => _points.Items;
        init => _points = new(value);
    }

    /// <summary>Whether the powers are shares of the vehicle's <see cref="Vehicle.MaxPowerKw"/>, and not kW.</summary>
    public bool IsRelative { get; init; }

    /// <summary>Reads per cent and kW, as in "0:125 43:140 80:37 100:12", or the word "typical".</summary>
    /// <remarks>The values are checked with the vehicle that has the curve, so that an error can name it.</remarks>
    /// <exception cref="InvalidInputException">The text is not of that form.</exception>
    public static ChargeCurve Parse(string text) =>
        TryParse(text)
        ?? throw new InvalidInputException(
            $"charge curve '{text}'",
            $"it must be '{TypicalName}', or pairs of per cent and kW such as '0:125 80:37 100:12'"
        );

    /// <summary>Like <see cref="Parse"/>, but gives null for text of another form.</summary>
    public static ChargeCurve? TryParse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (text.Trim().Equals(TypicalName, StringComparison.OrdinalIgnoreCase))
        {
            return Typical;
        }

        // A comma that ends a pair parts it from the next. One within a number is a decimal mark.
        string[] pairs = text.Split([' ', '\t', ';', '|'], StringSplitOptions.RemoveEmptyEntries);
        var points = Array.ConvertAll(pairs, pair => ParsePoint(pair.TrimEnd(',').Replace(',', '.')));
        bool isCurve = points.Length > 0 && points.All(point => point is not null);
        return isCurve ? new ChargeCurve(Array.ConvertAll(points, point => point!.Value)) : null;
    }

    /// <summary>The curve in kW, for a vehicle with this maximum power.</summary>
    public ChargeCurve InKw(double maxPowerKw) =>
        IsRelative
            ? new ChargeCurve([.. Points.Select(point => point with { Power = point.Power * maxPowerKw })])
            : this;

    /// <summary>The text that <see cref="Parse"/> reads. Of relative curves, it reads only the typical one.</summary>
    public override string ToString()
    {
        if (Equals(Typical))
        {
            return TypicalName;
        }

        string unit = IsRelative ? "×" : "";
        return string.Join(' ', Points.Select(point => Text(point) + unit));
    }

    /// <summary>The power at a state of charge, in a curve that has been checked.</summary>
    internal double PowerAt(double stateOfCharge)
    {
        var before = Points[0];
        foreach (var point in Points)
        {
            if (point.StateOfCharge > stateOfCharge)
            {
                double width = point.StateOfCharge - before.StateOfCharge;
                double share = width > 0 ? (stateOfCharge - before.StateOfCharge) / width : 0;
                return before.Power + (share * (point.Power - before.Power));
            }

            before = point;
        }

        return before.Power;
    }

    private static string Text(CurvePoint point) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{point.StateOfCharge * (double)FullPercent:0.#########}:{point.Power}"
        );

    // Dividing in decimal gives 43% the very same bits as 0.43.
    private static CurvePoint? ParsePoint(string pair)
    {
        if (pair.Split(':') is not [string percentText, string powerText])
        {
            return null;
        }

        var culture = CultureInfo.InvariantCulture;
        bool hasPercent = decimal.TryParse(percentText.TrimEnd('%'), NumberStyles.Float, culture, out decimal percent);
        bool hasPower = double.TryParse(powerText, NumberStyles.Float, culture, out double power);
        return hasPercent && hasPower ? new CurvePoint((double)(percent / FullPercent), power) : null;
    }
}
