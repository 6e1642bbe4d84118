namespace EvScheduling;

/// <summary>The rules that a list of values over time must meet.</summary>
internal static class TimedValueChecks
{
    /// <summary>
    /// Checks the values. Errors call each by <paramref name="kind"/>, such as "price", and its number.
    /// </summary>
    public static void Check(
        this Faults faults,
        string kind,
        IReadOnlyList<TimedValue> values,
        double least = -Faults.Largest
    ) => faults.Check(i => new Subject(kind, Index: i), values, least);

    public static void Check(
        this Faults faults,
        Func<int, Subject> nameOf,
        IReadOnlyList<TimedValue> values,
        double least
    )
    {
        var isDailyAt = new Dictionary<string, bool>();
        var starts = new HashSet<Start>();
        for (int i = 0; i < values.Count; i++)
        {
            var item = nameOf(i);
            var value = values[i];
            if (!faults.CheckAlone(item, value, least))
            {
                continue;
            }

            string station = value.StationId ?? "";
            bool isDaily = value.FromTimeOfDay is not null;
            isDailyAt.TryAdd(station, isDaily);
            if (isDailyAt[station] != isDaily)
            {
                faults.Add(item, $"{Owner(value)} some that start at a time of day, and some at one moment");
            }
            else if (!StartsOf(value).All(starts.Add))
            {
                faults.Add(item, $"{Owner(value)} another that starts at the same time");
            }
        }
    }

    public static void CheckTraffic(this Faults faults, IReadOnlyList<TimedValue> factors)
    {
        const string Kind = "traffic factor";
        faults.Check(Kind, factors, least: Faults.Smallest);
        for (int i = 0; i < factors.Count; i++)
        {
            if (factors[i]?.StationId is not null)
            {
                faults.Add(new Subject(Kind, Index: i), "it names a station, but traffic is the same everywhere");
            }
        }
    }

    private static string Owner(TimedValue value) =>
        value.StationId is null ? "those for all stations have" : $"those of station '{value.StationId}' have";

    // A value for every day does not clash with one for some days, which wins on those.
    private static IEnumerable<Start> StartsOf(TimedValue value)
    {
        var days = value.Days.Distinct().Select(day => (DayOfWeek?)day).DefaultIfEmpty();
        return days.Select(day => new Start(
            value.StationId,
            value.FromMinute,
            value.FromTime,
            value.FromTimeOfDay,
            value.Duration,
            day
        ));
    }

    // Says whether the value is sound enough to compare with others.
    private static bool CheckAlone(this Faults faults, Subject item, TimedValue? value, double least)
    {
        if (value?.Days is null)
        {
            faults.Add(item, "it or its list of days is null");
            return false;
        }

        faults.Within(item, "its value", value.Value, least);
        faults.Finite(item, "its minute", value.FromMinute);
        if (
            value.Duration <= TimeSpan.Zero
            || (value.FromTimeOfDay is not null && value.Duration > TimeSpan.FromDays(1))
        )
        {
            faults.Add(item, "its duration must be positive, and from a time of day at most a day");
        }

        bool hasOneStart = value is { FromMinute: null, FromTime: null }
            ? value.FromTimeOfDay is not null
            : value.FromTimeOfDay is null && value.FromMinute.HasValue != value.FromTime.HasValue;
        if (!hasOneStart)
        {
            faults.Add(item, "it must start either at a minute or at a time of day, or else at a moment");
        }

        bool daysAreSound =
            value.Days.All(Enum.IsDefined) && (value.Days.Count == 0 || value is { FromMinute: null, FromTime: null });
        if (!daysAreSound)
        {
            faults.Add(item, "its days must be days of the week, and go only with a time of day");
        }

        return hasOneStart && daysAreSound;
    }

    private readonly record struct Start(
        string? StationId,
        double? Minute,
        DateTimeOffset? Time,
        TimeOnly? TimeOfDay,
        TimeSpan? Duration,
        DayOfWeek? Day
    );
}
