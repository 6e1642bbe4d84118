namespace EvScheduling.IO;

/// <summary>A unit in which a column may be written.</summary>
/// <param name="Symbol">What messages call it.</param>
/// <param name="Dimension">What it measures.</param>
/// <param name="Size">Its size beside the other units of its dimension.</param>
internal sealed record Unit(string Symbol, Dimension Dimension, decimal Size)
{
    public static readonly Unit Kwh = new("kWh", Dimension.Energy, 1000);
    public static readonly Unit Mwh = new("MWh", Dimension.Energy, 1_000_000);
    public static readonly Unit Kw = new("kW", Dimension.Power, 1000);
    public static readonly Unit Ampere = new("amperes", Dimension.Current, 1);
    public static readonly Unit PerKwh = new("money per kWh", Dimension.Price, 1 / Kwh.Size);
    public static readonly Unit Km = new("km", Dimension.Length, 1000);
    public static readonly Unit Kmh = new("km/h", Dimension.Speed, 1000);
    public static readonly Unit Minute = new("minutes", Dimension.Duration, 60);
    public static readonly Unit KwhPer100Km = new("kWh/100 km", Dimension.Consumption, 10);

    private const decimal MetresPerMile = 1609.344m;

    // A larger number might overflow a decimal. It is beyond every column's range in any unit.
    private const double MostConverted = 1e18;

    private static readonly Dictionary<string, Unit> UnitOfKey = Index(
        (new("Wh", Dimension.Energy, 1), "wh"),
        (Kwh, "kwh 千瓦时"),
        (Mwh, "mwh 兆瓦时"),
        (new("GWh", Dimension.Energy, 1_000_000_000), "gwh"),
        (new("W", Dimension.Power, 1), "w watt watts 瓦"),
        (Kw, "kw kilowatt kilowatts 千瓦"),
        (new("MW", Dimension.Power, 1_000_000), "mw megawatt megawatts 兆瓦"),
        (new("GW", Dimension.Power, 1_000_000_000), "gw"),
        (new("metres", Dimension.Length, 1), "m metres meters"),
        (Km, "km"),
        (new("miles", Dimension.Length, MetresPerMile), "mi miles"),
        (Kmh, "kmh kph"),
        (new("mph", Dimension.Speed, MetresPerMile), "mph"),
        (new("seconds", Dimension.Duration, 1), "s sec secs seconds"),
        (Minute, "min mins minute minutes"),
        (new("hours", Dimension.Duration, 3600), "h hr hrs hour hours"),
        (new("Wh/km", Dimension.Consumption, 1), "whkm whperkm"),
        (KwhPer100Km, "kwh100km kwhper100km"),
        (new("kWh/km", Dimension.Consumption, 1000), "kwhkm kwhperkm"),
        (new("per cent", Dimension.Other, 1), "% percent pct"),
        (Ampere, "a amp amps"),
        (new("ampere-hours", Dimension.Other, 1), "ah mah"),
        (new("volt-amperes", Dimension.Other, 1), "va kva mva"),
        (new("joules", Dimension.Other, 1), "j kj mj gj")
    );

    /// <summary>Whether it is of energy or power, whose symbols are no words and so may stand anywhere.</summary>
    public bool IsElectrical => Dimension is Dimension.Energy or Dimension.Power;

    /// <summary>The unit that is spelled so in lower case and without punctuation, or null.</summary>
    public static Unit? Find(string key) => UnitOfKey.GetValueOrDefault(key);

    /// <summary>Converts in decimal, so that 3.21 per MWh has the very same bits as 0.00321 per kWh.</summary>
    public double Convert(double number, Unit target) =>
        Math.Abs(number) > MostConverted ? number : (double)((decimal)number * Size / target.Size);

    private static Dictionary<string, Unit> Index(params (Unit Unit, string Keys)[] spellings)
    {
        Dictionary<string, Unit> index = [];
        foreach (var spelling in spellings)
        {
            foreach (string key in spelling.Keys.Split(' '))
            {
                index.Add(key, spelling.Unit);
            }
        }

        return index;
    }
}
