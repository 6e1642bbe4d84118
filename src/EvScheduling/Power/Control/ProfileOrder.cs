namespace EvScheduling.Power;

/// <summary>One session's way from the profile that its charger may hold to the one that it should.</summary>
/// <param name="Place">The session's place.</param>
/// <param name="Held">What the charger holds.</param>
/// <param name="Wanted">What it should hold.</param>
/// <param name="MostPeriods">The most periods that it takes.</param>
internal sealed record ProfileChange(int Place, HeldRange Held, PowerStep[] Wanted, int MostPeriods)
{
    /// <summary>
    /// Whether the charger may hold less than is thought, and so needs its profile even if that seems the same.
    /// </summary>
    public bool MayHoldLess { get; init; }
}

/// <summary>
/// The least and the most of the profiles that a charger may hold. They differ where it is not known which were sent.
/// </summary>
internal sealed record HeldRange(PowerStep[] Least, PowerStep[] Most);

/// <summary>
/// Orders changes of profile so that every limit holds after each. All the lowering comes first, and leaves the loads
/// under the old plan. Each raise then leaves them under the new one. A session that is lowered at one time and raised
/// at another takes both steps, except for one, which can change at once between the two rounds. A site's battery is
/// that one.
/// </summary>
internal static class ProfileOrder
{
    public static List<(int Place, PowerStep[] Steps)> Of(
        IEnumerable<ProfileChange> changes,
        double now,
        bool hasBattery,
        out int lowerings
    )
    {
        List<(int, PowerStep[])> lowering = [];
        List<(int, PowerStep[])> raising = [];
        bool hasPivot = hasBattery;
        foreach (var change in changes)
        {
            var least = Combine([change.Wanted, change.Held.Least], now, Math.Min);
            bool lowers = !AreSame(Combine([change.Wanted, change.Held.Most], now, Math.Max), change.Wanted, now);
            bool raises = !AreSame(change.Wanted, least, now) || (change.MayHoldLess && !lowers);
            if (lowers && raises && !hasPivot)
            {
                raising.Insert(0, (change.Place, change.Wanted));
                hasPivot = true;
                continue;
            }

            lowering.AddRange(
                lowers ? [(change.Place, raises ? Shortened(least, now, change.MostPeriods) : change.Wanted)] : []
            );
            raising.AddRange(raises ? [(change.Place, change.Wanted)] : []);
        }

        lowerings = lowering.Count;
        return [.. lowering, .. raising];
    }

    /// <summary>From a minute on, the least or the most of some profiles at each time.</summary>
    public static PowerStep[] Combine(PowerStep[][] profiles, double now, Func<double, double, double> pick) =>
        PowerSteps.Join(
            Stretches(profiles, now)
                .Select(each => each with { PowerKw = profiles.Select(steps => KwAt(steps, each)).Aggregate(pick) })
        );

    private static bool AreSame(PowerStep[] first, PowerStep[] second, double now) =>
        Stretches([first, second], now).All(each => !Levels.Differ(KwAt(first, each), KwAt(second, each)));

    // The stretches from a minute on in which none of some profiles changes. Their bounds are whole seconds.
    private static IEnumerable<PowerStep> Stretches(PowerStep[][] profiles, double now)
    {
        var changes = profiles
            .SelectMany(steps => steps)
            .SelectMany(step => new[] { step.StartMinute, step.EndMinute });
        double[] bounds = [now, .. changes.Where(minute => minute > now).Distinct().Order()];
        return bounds.Zip(bounds.Skip(1), (start, end) => new PowerStep(start, end, PowerKw: 0));
    }

    private static double KwAt(PowerStep[] steps, PowerStep stretch) =>
        Array
            .Find(steps, step => step.StartMinute <= stretch.StartMinute && step.EndMinute > stretch.StartMinute)
            .PowerKw;

    private static PowerStep[] Shortened(PowerStep[] steps, double now, int mostPeriods)
    {
        PowerStep[] stretches = [.. Stretches([steps], now)];
        double[] kw = Array.ConvertAll(stretches, each => KwAt(steps, each));
        double[] minutes = Array.ConvertAll(stretches, each => each.EndMinute - each.StartMinute);
        Levels.Merge(kw, minutes, beforeKw: 0, mostPeriods - 1);
        return PowerSteps.Join(stretches.Select((each, i) => each with { PowerKw = kw[i] }));
    }
}
