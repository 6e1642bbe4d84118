namespace EvScheduling;

/// <summary>The least of each kind of price among a station's chargers, at any time.</summary>
internal readonly record struct LeastTariff(double PricePerKwh, double PricePerMinute, double SessionFee)
{
    public static LeastTariff Of(ResolvedStation station) =>
        new(
            station.Pools.Min(pool => pool.Kind.Tariff?.PricePerKwh.Least ?? 0),
            station.Pools.Min(pool => pool.Kind.Tariff?.PricePerMinute ?? 0),
            station.Pools.Min(pool => pool.Kind.Tariff?.SessionFee ?? 0)
        );

    public static LeastTariff Among(LeastTariff[] tariffs) =>
        new(
            tariffs.Min(tariff => tariff.PricePerKwh),
            tariffs.Min(tariff => tariff.PricePerMinute),
            tariffs.Min(tariff => tariff.SessionFee)
        );

    /// <summary>A floor on the money of a charge that takes at least so long. An unknown energy may be any.</summary>
    public double Money(double energyKwh, double minutes)
    {
        double ifUnknown = PricePerKwh < 0 ? double.MinValue : 0;
        double bill = double.IsNaN(energyKwh) ? ifUnknown : PricePerKwh * energyKwh;
        return bill + (PricePerMinute * minutes) + SessionFee;
    }
}
