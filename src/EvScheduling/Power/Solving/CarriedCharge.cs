namespace EvScheduling.Power;

/// <summary>What follows from stays that carry their charge over to others.</summary>
internal static class CarriedCharge
{
    private const double RoundingKwh = 1e-7;

    /// <summary>The stays of each vehicle in order of time. A stay that stands alone is a vehicle of its own.</summary>
    public static IEnumerable<List<int>> Vehicles(Stay[] stays)
    {
        int[] before = Previous(stays);
        foreach (int first in Arrays.Indices(stays.Length).Where(stay => before[stay] == Stay.NoNext))
        {
            List<int> inOrder = [];
            for (int stay = first; stay != Stay.NoNext; stay = stays[stay].Next)
            {
                inOrder.Add(stay);
            }

            yield return inOrder;
        }
    }

    /// <summary>For each stay, the one that carries its charge over to it, or <see cref="Stay.NoNext"/>.</summary>
    public static int[] Previous(Stay[] stays)
    {
        int[] before = Arrays.Filled(stays.Length, Stay.NoNext);
        for (int stay = 0; stay < stays.Length; stay++)
        {
            if (stays[stay].Next != Stay.NoNext)
            {
                before[stays[stay].Next] = stay;
            }
        }

        return before;
    }

    /// <summary>
    /// Shares out the energy. A vehicle that leaves short comes back emptier, and its next stay then asks for that too.
    /// So the energy is shared out again, with what has been granted kept, until no shortfall is passed on.
    /// </summary>
    public static T Settle<T>(Allocation allocation, Func<T> shareOut)
        where T : IExactPlanner
    {
        var stays = allocation.Stays;
        var planner = shareOut();
        bool PassesOn(int stay) => stays[stay].Next != Stay.NoNext && planner.ShortKwh[stay] > RoundingKwh;

        // Each round settles at least one more stay of each vehicle.
        for (int round = 0; round <= stays.Length && Enumerable.Range(0, stays.Length).Any(PassesOn); round++)
        {
            foreach (var inOrder in Vehicles(stays).ToList())
            {
                PassOn(stays, inOrder, planner);
            }

            planner = shareOut();
        }

        return planner;
    }

    /// <summary>The level with which a stay's vehicle arrives, given what the stay before it draws.</summary>
    public static double ArrivalKwh(Allocation allocation, int[] before, int stay)
    {
        Stack<int> earlier = [];
        for (; before[stay] != Stay.NoNext; stay = before[stay])
        {
            earlier.Push(before[stay]);
        }

        double levelKwh = allocation.Stays[stay].Battery!.ArrivalKwh;
        foreach (int each in earlier)
        {
            levelKwh = allocation.Stays[each].Battery!.AfterTrip(levelKwh + allocation.DrawnKwh(each));
        }

        return levelKwh;
    }

    // A planner lets a stay that is short hand energy on to the next, which no battery does. So the levels are taken
    // from what the stays really draw. A stay that is short needs no more than it reaches, and all keep what they
    // reach.
    private static void PassOn(Stay[] stays, List<int> inOrder, IExactPlanner planner)
    {
        double levelKwh = stays[inOrder[0]].Battery?.ArrivalKwh ?? 0;
        double arrivalKwh = levelKwh;
        foreach (int index in inOrder)
        {
            var stay = stays[index];
            levelKwh += planner.DrawnKwh(index);
            if (stay.Battery is { } battery)
            {
                bool givesUp = stay.Next != Stay.NoNext && planner.ShortKwh[index] > 0 && levelKwh < battery.NeedKwh;
                stay = (givesUp ? stay with { Battery = battery with { NeedKwh = levelKwh } } : stay).ArrivingWith(
                    arrivalKwh
                );
            }

            stays[index] = stay with { AssuredKwh = Math.Clamp(levelKwh - arrivalKwh, 0, stay.EnergyKwh) };
            levelKwh = stay.Battery?.AfterTrip(levelKwh) ?? 0;
            arrivalKwh = stay.Battery?.AfterTrip(arrivalKwh + stay.EnergyKwh) ?? 0;
        }
    }
}
