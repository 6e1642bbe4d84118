using System.Text.Json;

namespace EvScheduling.IO;

/// <summary>Reads the entries of Open EV Data, and judges whether their values can be true.</summary>
internal sealed class OpenEvData(Warnings warnings)
{
    private const double MostBatteryKwh = 2000;
    private const double MostDcKw = 4000;
    private const double MostAcKw = 50;

    // From a moped to a lorry, in kWh per 100 km. A car above its limit has been entered in Wh per km.
    private const double LeastConsumption = 1;
    private const double MostCarConsumption = 60;
    private const double MostConsumption = 300;
    private const double WhPerKmFactor = 10;

    // A curve that falls to nothing would never fill the battery.
    private const double LeastCurveKw = 1;
    private const double FullPercent = 100;

    // An entry lists what the car takes from a charger of 11 kW, which gives this much on each of its three phases.
    private const string ThreePhaseCharger = "11";
    private const double KwPerPhase = 3.7;

    // Tesla's European cars from before CCS take DC through the Type 2 inlet.
    private static readonly Dictionary<string, string[]> ConnectorsOfPort = new()
    {
        ["type1"] = ["Type 1"],
        ["type2"] = ["Type 2"],
        ["ccs"] = ["CCS"],
        ["chademo"] = ["CHAdeMO"],
        ["tesla_ccs"] = ["CCS2"],
        ["tesla_suc"] = ["Tesla Supercharger", "Tesla Type 2 DC"],
    };

    public static List<VehicleModel> Read(Source source)
    {
        if (source.Kind != ContentKind.Json)
        {
            throw source.Error("it is not JSON, but vehicle models are read from Open EV Data's JSON");
        }

        var reader = new OpenEvData(source.Warnings);
        var models = Json.Read(source, root => reader.ReadAll(root.IsArray() ? root : root.Get("data")));
        return models.Count > 0
            ? models
            : throw source.Error(
                source.Warnings.Explain("it holds no vehicle model in a list 'data', as Open EV Data does")
            );
    }

    private static IEnumerable<string> ConnectorsOf(JsonElement charger) =>
        charger
            .Get("ports")
            .Items()
            .Select(port => port.Text())
            .OfType<string>()
            .SelectMany(port => ConnectorsOfPort.GetValueOrDefault(port.ToLowerInvariant(), [port]));

    private static bool IsSound(CurvePoint[] points) =>
        points.All(point => point is { StateOfCharge: >= 0 and <= 1, Power: >= 0 and <= MostDcKw })
        && points.Zip(points.Skip(1)).All(pair => pair.First.StateOfCharge < pair.Second.StateOfCharge);

    private List<VehicleModel> ReadAll(JsonElement entries) =>
        [.. entries.Items().Select(ReadEntry).OfType<VehicleModel>()];

    private VehicleModel? ReadEntry(JsonElement entry)
    {
        string?[] parts = [entry.Text("brand"), entry.Text("model"), entry.Text("variant")];
        string name = string.Join(' ', parts.OfType<string>());
        string id = entry.Text("id") ?? name;
        if (
            id.Length == 0
            || entry.Text("usable_battery_size").ToNumber() is not (> 0 and <= MostBatteryKwh and var batteryKwh)
        )
        {
            warnings.Count("Models with no name or no plausible battery, which are skipped", name);
            return null;
        }

        var ac = entry.Get("ac_charger");
        var dc = entry.Get("dc_charger");
        double? acKw = ReadPower(ac, MostAcKw, name);
        double? dcKw = ReadPower(dc, MostDcKw, name);

        // With no DC inlet, a car takes no more than its AC power anywhere, even where a charger names no plug.
        bool hasDc = dc.ValueKind == JsonValueKind.Object;
        double? year = entry.Text("release_year").ToNumber();
        return new VehicleModel(id, name, batteryKwh)
        {
            Year = year is > 0 and <= short.MaxValue ? (int)year : null,
            ConsumptionKwhPer100Km = ReadConsumption(entry, name),
            Connectors = [.. ConnectorsOf(ac).Concat(ConnectorsOf(dc)).Distinct()],
            MaxPowerKw = hasDc ? dcKw : acKw,
            MaxAcKw = acKw,
            Phases = ReadPhases(ac, acKw, name),
            ChargeCurve = ReadCurve(dc, name),
        };
    }

    private double? ReadPower(JsonElement charger, double mostKw, string name)
    {
        double? powerKw = charger.Text("max_power").ToNumber();
        if (powerKw is null || (powerKw >= Faults.Smallest && powerKw <= mostKw))
        {
            return powerKw;
        }

        warnings.Count("Models with an implausible power, which is not used", name);
        return null;
    }

    /// <summary>The stated phases, unless what the car takes from a three-phase charger tells others.</summary>
    private int? ReadPhases(JsonElement charger, double? acKw, string name)
    {
        double? stated = charger.Text("usable_phases").ToNumber();
        if (stated is not (null or 1 or 2 or VehicleColumns.MostPhases))
        {
            warnings.Count("Models with an implausible number of phases, which is not used", name);
            stated = null;
        }

        double? takenKw = charger.Get("power_per_charging_point").Text(ThreePhaseCharger).ToNumber();
        if (takenKw is not > 0)
        {
            return (int?)stated;
        }

        // A car that takes its full power there may have more phases than it needs for that.
        int needed = (int)Math.Min(Math.Ceiling(takenKw.Value / KwPerPhase), VehicleColumns.MostPhases);
        bool isHeldBack = takenKw < acKw;
        return isHeldBack || stated < needed ? needed : (int?)stated;
    }

    private double? ReadConsumption(JsonElement entry, string name)
    {
        double? consumption = entry.Get("energy_consumption").Text("average_consumption").ToNumber();
        bool isCar = entry.Text("vehicle_type") is null or "car" or "microcar" or "motorbike";
        double most = isCar ? MostCarConsumption : MostConsumption;
        if (consumption is null || (consumption >= LeastConsumption && consumption <= most))
        {
            return consumption;
        }

        if (consumption > most && consumption <= most * WhPerKmFactor)
        {
            warnings.Count("Models whose consumption is ten times too large, and was taken as Wh per km", name);
            return consumption / WhPerKmFactor;
        }

        warnings.Count("Models with an implausible consumption, which is not used", name);
        return null;
    }

    private ChargeCurve? ReadCurve(JsonElement charger, string name)
    {
        static CurvePoint PointOf(JsonElement point) =>
            new(
                point.Text("percentage").ToNumber() / FullPercent ?? double.NaN,
                point.Text("power").ToNumber() ?? double.NaN
            );

        CurvePoint[] points = [.. charger.Get("charging_curve").Items().Select(PointOf)];
        if (!IsSound(points))
        {
            warnings.Count("Models whose curve is out of order or out of range, and is not used", name);
            return null;
        }

        if (points.Any(point => point.Power == 0))
        {
            warnings.Count("Models whose curve touches 0 kW, where 1 kW was taken", name);
            points = Array.ConvertAll(points, point => point.Power == 0 ? point with { Power = LeastCurveKw } : point);
        }

        return points.Length == 0 ? null : new ChargeCurve(points);
    }
}
