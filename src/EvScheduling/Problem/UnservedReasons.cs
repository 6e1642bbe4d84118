using EvScheduling.Routing;

namespace EvScheduling;

/// <summary>
/// One thread's way to tell why a vehicle can use no station. It applies the rules of <see cref="Eligibility"/> in a
/// fixed order, and the reason is the rule after which no station is left.
/// </summary>
internal sealed class UnservedReasons(Eligibility eligibility, int stationCount)
{
    // The rules in order. A station that breaks none gets past the end.
    private static readonly UnservedReason?[] Rules =
    [
        UnservedReason.Unreachable,
        UnservedReason.OutOfRange,
        UnservedReason.NoCompatibleCharger,
        UnservedReason.NoAccess,
        UnservedReason.OutOfService,
        null,
    ];

    private readonly NearTrips _near = new();
    private readonly TripRow _row = new(stationCount);

    /// <summary>The reason, or null if the vehicle can use a station after all.</summary>
    public UnservedReason? Of(Fleet fleet, int vehicle)
    {
        if (fleet.Travel.IsOffNetwork(vehicle) || fleet.Onward?.IsOffNetwork(vehicle) == true)
        {
            return UnservedReason.OffNetwork;
        }

        var resolved = fleet.Vehicles[vehicle];
        int mostPassed = 0;
        _near.Reset();
        do
        {
            FillWiderRow(fleet, vehicle);
            for (int place = 0; place < _row.Count && Rules[mostPassed] is not null; place++)
            {
                var onward = _row.HasOnward ? new Trip(_row.OnwardMinutes[place], _row.OnwardKm[place]) : default;
                var trip = new Trip(_row.Minutes[place], _row.Km[place]);
                var broken = eligibility.FirstBrokenRule(resolved, _row.StationAt(place), trip, onward);
                mostPassed = Math.Max(mostPassed, RulesBefore(broken));
            }
        } while (!_row.IsWhole && RestMayPassMore(resolved, mostPassed));

        return Rules[mostPassed];
    }

    private static int RulesBefore(UnservedReason? rule) => Array.IndexOf(Rules, rule);

    private void FillWiderRow(Fleet fleet, int vehicle)
    {
        if (!fleet.Travel.TryListNear(vehicle, double.PositiveInfinity, _near))
        {
            _row.Fill(fleet, vehicle);
            return;
        }

        _row.Clear();
        foreach (var (station, trip) in _near.Trips)
        {
            _row.Add(station, trip);
        }

        if (fleet.Onward is not null)
        {
            _row.AddOnward(fleet.Onward, vehicle);
        }
    }

    // It asks how far each station would get if the vehicle's trip to it were the floor of the rest.
    private bool RestMayPassMore(ResolvedVehicle vehicle, int mostPassed)
    {
        for (int station = 0; station < stationCount && Rules[mostPassed] is not null; station++)
        {
            if (RulesBefore(eligibility.FirstBrokenRule(vehicle, station, _near.Rest, onward: null)) > mostPassed)
            {
                return true;
            }
        }

        return false;
    }
}
