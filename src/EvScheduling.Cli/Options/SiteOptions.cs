using System.CommandLine;
using EvScheduling.Power;

namespace EvScheduling.Cli;

/// <summary>The numbers that describe a site, its tariff and its vehicles.</summary>
internal sealed class SiteOptions
{
    private readonly Setting[] _settings =
    [
        new("--volts", "V", Quantity.SmallestDivisor, "Between a line and neutral. Default: 230.", (builder, volts) =>
            builder.WithVoltage(volts)
        ),
        new(
            "--handover-minutes",
            "N",
            0,
            "The pause between two vehicles on a charger. Default: 0.",
            (builder, minutes) => builder.WithHandover(TimeSpan.FromMinutes(minutes))
        ),
        new(
            "--efficiency",
            "SHARE",
            Quantity.SmallestDivisor,
            "The share of the energy at the plug that reaches the battery. Default: 1.",
            (builder, share) => builder.WithEfficiency(share),
            Most: 1
        ),
        new(
            "--reserve-soc",
            "SHARE",
            0,
            "The share of a battery that must be left after each trip. Default: 0.",
            (builder, share) => builder.WithReserve(share),
            Most: 1
        ),
        new(
            "--ready-minutes",
            "N",
            0,
            "Ends each charge so long before its departure, where that costs no energy.",
            (builder, minutes) => builder.WithReadyMargin(TimeSpan.FromMinutes(minutes))
        ),
        new(
            "--price-factor",
            "N",
            Quantity.SmallestDivisor,
            "A factor on price and surcharge, such as 1.19 for a tax. Default: 1.",
            (builder, factor) => builder.WithPriceFactor(factor)
        ),
        new(
            "--feed-in-price",
            "PER_KWH",
            -Quantity.Largest,
            "What a kWh earns that goes to the grid. Default with --solar: 0.",
            (builder, price) => builder.WithFeedInPrice(price)
        ),
        new(
            "--demand-charge",
            "PER_KW",
            0,
            "What each kW of a site's peak costs, once for the whole plan. Default: 0.",
            (builder, perKw) => builder.WithDemandCharge(perKw)
        ),
        new(
            "--demand-minutes",
            "N",
            1,
            "Bills the highest mean over windows of so many minutes on the clock.",
            (builder, minutes) => builder.WithDemandWindow(TimeSpan.FromMinutes(minutes))
        ),
        new(
            "--paid-peak",
            "KW",
            0,
            "A peak that this month's bill has already. Only what lies above it costs.",
            (builder, kw) => builder.WithPaidPeak(kw)
        ),
    ];

    private readonly NumberOption<double> _batteryKwh = new("--battery-kwh", Quantity.SmallestDivisor, Quantity.Largest)
    {
        HelpName = "KWH",
        Description = "The capacity of the site's battery.",
    };
    private readonly NumberOption<double> _batteryKw = new("--battery-kw", Quantity.SmallestDivisor, Quantity.Largest)
    {
        HelpName = "KW",
        Description = "Its most power, in either direction.",
    };
    private readonly NumberOption<double> _batterySoc = new("--battery-soc", least: 0, most: 1)
    {
        HelpName = "SHARE",
        Description = "How full it begins, and ends at the least. Default: 0.5.",
    };
    private readonly NumberOption<double> _batteryEfficiency = new(
        "--battery-efficiency",
        Quantity.SmallestDivisor,
        most: 1
    )
    {
        HelpName = "SHARE",
        Description = "What is left after a round trip through it. Default: 0.9.",
    };

    public Option[] All => [.. _settings.Select(setting => setting.Option), .. OfBattery];

    private NumberOption<double>[] OfBattery => [_batteryKwh, _batteryKw, _batterySoc, _batteryEfficiency];

    public void Apply(ParseResult parsed, PowerPlanBuilder builder)
    {
        foreach (var setting in _settings)
        {
            if (parsed.GetValue(setting.Option) is { } value)
            {
                setting.Apply(builder, value);
            }
        }

        if (Array.Find(OfBattery, option => parsed.GetValue(option) is not null) is not { } given)
        {
            return;
        }

        if (parsed.GetValue(_batteryKwh) is not { } kwh || parsed.GetValue(_batteryKw) is not { } kw)
        {
            throw new InvalidInputException(
                given.Name,
                $"a battery needs both {_batteryKwh.Name} and {_batteryKw.Name}"
            );
        }

        var battery = new SiteBattery(kwh, kw);
        builder.WithBattery(
            battery with
            {
                StateOfCharge = parsed.GetValue(_batterySoc) ?? battery.StateOfCharge,
                Efficiency = parsed.GetValue(_batteryEfficiency) ?? battery.Efficiency,
            }
        );
    }

    /// <summary>An option that is one call to the builder.</summary>
    private sealed record Setting(
        string Name,
        string HelpName,
        double Least,
        string Description,
        Action<PowerPlanBuilder, double> Apply,
        double Most = Quantity.Largest
    )
    {
        public NumberOption<double> Option { get; } =
            new(Name, Least, Most) { HelpName = HelpName, Description = Description };
    }
}
