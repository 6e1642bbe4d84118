namespace EvScheduling.Power;

/// <summary>A stay's turn on one charger.</summary>
internal struct Turn
{
    public int Stay;
    public int Priority;

    /// <summary>When it can begin, when it should be ready, and when it must end.</summary>
    public double From;
    public double Ready;
    public double Until;

    /// <summary>The energy that it wants, and the minutes at full power that this takes.</summary>
    public double WantedKwh;
    public double WantedMinutes;

    public double LeastKw;

    /// <summary>The minutes at full power that it gets. With none, it has no part in the order.</summary>
    public double Minutes;

    /// <summary>When it first and last draws.</summary>
    public double BusyFrom;
    public double BusyUntil;
}
