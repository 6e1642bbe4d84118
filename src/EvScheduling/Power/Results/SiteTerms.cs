using System.Text.Json.Serialization;

namespace EvScheduling.Power;

/// <summary>What holds at a site for a stretch of time.</summary>
/// <param name="StartMinute">When the stretch starts.</param>
/// <param name="EndMinute">When it ends.</param>
/// <param name="LimitKw">The most load, or infinity.</param>
/// <param name="BaseLoadKw">The load besides the vehicles'.</param>
/// <param name="PricePerKwh">What a kWh costs, with its surcharge and the price factor, or 0.</param>
public readonly record struct SiteTerms(
    double StartMinute,
    double EndMinute,
    [property: JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)] double LimitKw,
    double BaseLoadKw,
    double PricePerKwh
)
{
    private readonly double? _feedInPerKwh;

    /// <summary>The site's own solar power.</summary>
    public double SolarKw { get; init; }

    /// <summary>What a kWh earns that goes to the grid. Without a feed-in price it is the full price.</summary>
    public double FeedInPerKwh
    {
        get => _feedInPerKwh ?? PricePerKwh;
        init => _feedInPerKwh = value == PricePerKwh ? null : value;
    }

    /// <summary>The grid load with no vehicles and no battery.</summary>
    internal double OwnKw => BaseLoadKw - SolarKw;

    internal double Hours => (EndMinute - StartMinute) / Units.MinutesPerHour;

    /// <summary>What an hour at a grid load costs.</summary>
    internal double CostPerHour(double gridKw) => gridKw * (gridKw < 0 ? FeedInPerKwh : PricePerKwh);
}
