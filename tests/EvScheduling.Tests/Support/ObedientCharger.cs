using System.Text.Json;
using EvScheduling.IO;
using EvScheduling.Power;
using EvScheduling.Tests.Power;

namespace EvScheduling.Tests;

/// <summary>A charger with a vehicle on it, which obeys an OCPP 1.6 payload to the letter.</summary>
internal sealed class ObedientCharger(SiteCharger charger, ChargingSession session)
{
    private const double Volts = 230;
    private const double LeastAmps = 6;

    private readonly double _mostKw = Math.Min(session.MaxPowerKw, SiteChecker.Wiring(session, charger).Kw);
    private List<(DateTimeOffset From, double Kw)> _limits = [];

    public SiteCharger Charger => charger;

    public ChargingSession Session { get; set; } = session;

    public int[] Lines { get; } = SiteChecker.Wiring(session, charger).Lines;

    /// <summary>The times at which its limit changes.</summary>
    public IEnumerable<DateTimeOffset> Changes => _limits.Select(limit => limit.From);

    /// <summary>The loads that pass a limit at a time, in words.</summary>
    public static IEnumerable<string> Overloads(
        IReadOnlyList<ObedientCharger> chargers,
        IReadOnlyList<Circuit> circuits,
        double roomKw,
        DateTimeOffset time
    )
    {
        const double Tolerance = 1e-6;
        var drawing = chargers
            .Select(each => (each.Charger, each.Lines, Kw: each.KwAt(time)))
            .Where(each => each.Kw > 0)
            .ToList();
        double allKw = drawing.Sum(each => each.Kw);
        if (allKw > Math.Max(0, roomKw) + Tolerance)
        {
            yield return $"the site draws {allKw} of {roomKw} kW at {time:O}";
        }

        foreach (var circuit in circuits)
        {
            var below = drawing.FindAll(each => SiteChecker.IsBelow(circuits, each.Charger.CircuitId, circuit));
            double lineKw = Enumerable
                .Range(0, 3)
                .Max(line => below.Where(each => each.Lines.Contains(line)).Sum(each => each.Kw / each.Lines.Length));
            if (
                lineKw * 1000 / Volts > circuit.LimitAmps + Tolerance
                || below.Sum(each => each.Kw) > circuit.LimitKw + Tolerance
            )
            {
                yield return $"{circuit.Id} is overloaded at {time:O}";
            }
        }
    }

    public void Take(ChargingProfile profile) => Take(OcppPayload.ToJson(profile));

    public void Take(string payload)
    {
        var schedule = JsonElement.Parse(payload).GetProperty("csChargingProfiles").GetProperty("chargingSchedule");
        var start = schedule.GetProperty("startSchedule").GetDateTimeOffset();
        bool isAmps = schedule.GetProperty("chargingRateUnit").GetString() == "A";
        (DateTimeOffset, double) LimitOf(JsonElement period)
        {
            double limit = period.GetProperty("limit").GetDouble();
            int phases = period.TryGetProperty("numberPhases", out var number) ? number.GetInt32() : 3;
            double amps = isAmps ? limit : limit / (Volts * phases);
            double kw =
                charger.IsDc ? limit / 1000
                : amps < LeastAmps ? 0
                : amps * Volts * Lines.Length / 1000;
            return (start.AddSeconds(period.GetProperty("startPeriod").GetInt64()), kw);
        }

        _limits = [.. schedule.GetProperty("chargingSchedulePeriod").EnumerateArray().Select(LimitOf)];
    }

    /// <summary>The most that the vehicle may draw. Before its first profile the default one holds it at 0.</summary>
    public double KwAt(DateTimeOffset time) => Math.Min(_limits.FindLast(limit => limit.From <= time).Kw, _mostKw);

    /// <summary>The stretches between two times in which its limit stays the same.</summary>
    public IEnumerable<(DateTimeOffset From, double Hours, double Kw)> Between(
        DateTimeOffset from,
        DateTimeOffset until
    )
    {
        DateTimeOffset[] times = [from, .. Changes.Where(time => time > from && time < until), until];
        return times.Zip(times.Skip(1), (time, next) => (time, (next - time).TotalHours, KwAt(time)));
    }
}
