using EvScheduling.Power;
using EvScheduling.Routing;

namespace EvScheduling.Cli;

/// <summary>The lines that sum up what a file holds.</summary>
internal static class ContentText
{
    public static string[] Stations(IReadOnlyList<Station> stations)
    {
        var chargers = stations.SelectMany(station => station.Chargers).ToList();
        return
        [
            Count("Stations", stations.Count),
            Count("Chargers", chargers.Count),
            .. Range("Power", chargers.Select(charger => charger.PowerKw), "kW"),
            .. Plugs(chargers.SelectMany(charger => charger.Connectors)),
            .. Area([.. stations.Select(station => station.Position)]),
        ];
    }

    public static string[] Vehicles(IReadOnlyList<Vehicle> vehicles) =>
        [
            Count("Vehicles", vehicles.Count),
            .. Range("Requests", vehicles.Select(vehicle => (double?)vehicle.RequestMinute), "min"),
            .. Range("Energy", vehicles.Select(vehicle => vehicle.EnergyKwh), "kWh"),
            .. Range("Battery", vehicles.Select(vehicle => vehicle.Battery?.CapacityKwh), "kWh"),
            .. Range("Charge", vehicles.Select(vehicle => vehicle.Battery?.StateOfCharge), "of the battery"),
            .. Range("Power", vehicles.Select(vehicle => vehicle.MaxPowerKw), "kW"),
            .. Plugs(vehicles.SelectMany(vehicle => vehicle.Connectors)),
            .. Area([.. vehicles.Select(vehicle => vehicle.Position)]),
        ];

    public static string[] Sessions(IReadOnlyList<ChargingSession> sessions) =>
        [
            Count("Sessions", sessions.Count),
            .. Range("Arrivals", sessions.Select(session => (double?)session.ArrivalMinute), "min"),
            .. Range("Stays", sessions.Select(each => (double?)each.DepartureMinute - each.ArrivalMinute), "min"),
            .. Range("Energy", sessions.Select(session => (double?)session.EnergyKwh), "kWh"),
            .. Range("Power", sessions.Select(session => (double?)session.MaxPowerKw), "kW"),
        ];

    public static string[] Chargers(IReadOnlyList<SiteCharger> chargers) =>
        [
            Count("Chargers", chargers.Count),
            .. Range("Power", chargers.Select(charger => (double?)charger.PowerKw), "kW"),
        ];

    public static string[] Circuits(IReadOnlyList<Circuit> circuits) =>
        [
            Count("Circuits", circuits.Count),
            .. Range("Power", circuits.Select(circuit => circuit.LimitKw), "kW"),
            .. Range("Current", circuits.Select(circuit => circuit.LimitAmps), "A"),
        ];

    public static string[] Series(IReadOnlyList<TimedValue> rows, string unit) =>
        [Count("Rows", rows.Count), .. Range("Values", rows.Select(row => (double?)row.Value), unit)];

    public static string[] TravelTimes(IReadOnlyList<TravelTime> times) =>
        [
            Count("Pairs", times.Count),
            Count("Vehicles", times.DistinctBy(time => time.VehicleId).Count()),
            Count("Stations", times.DistinctBy(time => time.StationId).Count()),
            .. Range("Time", times.Select(time => (double?)time.Minutes), "min"),
            .. Range("Distance", times.Select(time => time.Km), "km"),
        ];

    public static string[] Roads(RoadNetwork roads) =>
        [
            Count("Junctions", roads.Junctions.Count),
            Count("Roads", roads.Roads.Count),
            Count("Restrictions", roads.TurnRestrictions.Count),
            .. Area([.. roads.Junctions.Values]),
        ];

    public static string[] Models(IReadOnlyList<VehicleModel> models) =>
        [
            Count("Models", models.Count),
            .. Range("Battery", models.Select(model => (double?)model.BatteryKwh), "kWh"),
            .. Range("Power", models.Select(model => model.MaxPowerKw), "kW"),
            .. Plugs(models.SelectMany(model => model.Connectors)),
        ];

    private static string Count(string label, int count) => TextLines.Line(label, TextLines.Fixed(count, decimals: 0));

    private static string[] Range(string label, IEnumerable<double?> values, string unit)
    {
        double[] known = [.. values.OfType<double>()];
        return TextLines.LineIfKnown(label, known.Length == 0 ? null : $"{Span(known)} {unit}");
    }

    private static string Span(double[] values) =>
        FormattableString.Invariant($"{values.Min():0.#####} to {values.Max():0.#####}");

    private static string[] Plugs(IEnumerable<string> names)
    {
        var groups = names.GroupBy(name => name).OrderByDescending(group => group.Count());
        string text = string.Join(", ", groups.Select(group => $"{Terminal.Printable(group.Key)} ({group.Count()})"));
        return TextLines.LineIfKnown("Plugs", text.Length == 0 ? null : text);
    }

    private static string[] Area(Position[] positions)
    {
        if (positions.Length == 0)
        {
            return [];
        }

        string x = Span(Array.ConvertAll(positions, position => position.X));
        string y = Span(Array.ConvertAll(positions, position => position.Y));
        return [TextLines.Line("Area", positions[0].IsGeographic ? $"lat {y}, lon {x}" : $"x {x} km, y {y} km")];
    }
}
