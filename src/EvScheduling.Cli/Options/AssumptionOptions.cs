using System.CommandLine;

namespace EvScheduling.Cli;

/// <summary>The options for what the model assumes, which the library calls <see cref="ModelOptions"/>.</summary>
internal sealed class AssumptionOptions
{
    private readonly NumberOption<double> _speed = new("--speed", Quantity.SmallestDivisor, Quantity.Largest)
    {
        HelpName = "KMH",
        Description = "The speed where no other is known. Default: 60.",
    };
    private readonly NumberOption<double> _chargeMinutes = new("--charge-minutes", least: 0, Quantity.Largest)
    {
        Description = "A charge whose energy or power is unknown. Default: 60.",
    };
    private readonly NumberOption<double> _maxSnap = new("--max-snap-km", least: 0, Quantity.Largest)
    {
        Description = "How far a point may be from a road. Default: 5.",
    };
    private readonly NumberOption<double> _reserve = new("--reserve-soc", least: 0, most: 1)
    {
        HelpName = "SHARE",
        Description = "The share of a battery that must be left on arrival. Default: 0.",
    };

    private readonly Option<bool> _typicalCurves = new("--typical-curves")
    {
        Description =
            "Give a typical car's charge curve to each vehicle that has a battery and a maximum power, but no curve.",
    };
    private readonly Option<bool> _includePrivate = new("--include-private")
    {
        Description = "Open the stations in the access group 'private' to all.",
    };

    public Option[] All => [_speed, _chargeMinutes, _maxSnap, _reserve, _typicalCurves, _includePrivate];

    public void Apply(ParseResult parsed, ScheduleBuilder builder)
    {
        var defaults = new ModelOptions();
        var model = new ModelOptions
        {
            DefaultSpeedKmh = parsed.GetValue(_speed) ?? defaults.DefaultSpeedKmh,
            DefaultChargeMinutes = parsed.GetValue(_chargeMinutes) ?? defaults.DefaultChargeMinutes,
            MaxSnapKm = parsed.GetValue(_maxSnap) ?? defaults.MaxSnapKm,
            ReserveStateOfCharge = parsed.GetValue(_reserve) ?? defaults.ReserveStateOfCharge,
            UseTypicalCurves = parsed.GetValue(_typicalCurves),
            IncludePrivate = parsed.GetValue(_includePrivate),
        };
        builder.WithModel(model);
    }
}
