namespace EvScheduling.Power;

/// <summary>
/// Turns a lane's turns into the times for which each vehicle holds the charger. Each holds it for as long as the
/// others let it, which leaves the planner the most choice.
/// </summary>
internal static class Holds
{
    // A handover falls on a multiple of the first of these that fits, since people read it, and it adds no interval.
    private static readonly double[] RoundMinutes = [15, 5, 1];

    /// <summary>Puts the lane's stays on its charger. One that gets no time on it has no charger.</summary>
    public static void Give(Lane lane, Site site, double pause, Stay[] stays)
    {
        var turns = lane.Turns;
        double free = lane.Open;
        for (int i = 0; i < turns.Count; i++)
        {
            var turn = turns[i];
            var stay = stays[turn.Stay];
            int next = turns.FindIndex(i + 1, each => each.Minutes > 0);
            double start = Math.Max(stay.Arrival, free);
            double end = Math.Min(stay.Departure, lane.Close);
            if (next >= 0)
            {
                double unneeded = stays[turns[next].Stay].Arrival - pause;
                double latest = turns[next].BusyFrom - pause;
                end = Math.Min(
                    end,
                    Handover(turn.Minutes > 0 ? turn.BusyUntil : start, unneeded, latest, site.Slots, turn.Minutes > 0)
                );
            }

            bool holds = end > start || i < lane.Begun;
            end = Math.Max(start, end);
            stays[turn.Stay] = holds
                ? stay.Intake!.Plug(stay.Between(start, end), site.Wiring, lane.Charger)
                : stay.Between(stay.Arrival, stay.Arrival) with
                {
                    Connection = Connection.Direct,
                    Intake = null,
                };
            free = holds ? end + pause : free;
        }
    }

    // The end of a hold, between that of its own work and the latest that the next allows. Until the next vehicle is
    // there, the time is of no use to that.
    private static double Handover(double earliest, double unneeded, double latest, Slots? slots, bool works)
    {
        earliest = Math.Min(latest, Math.Max(earliest, unneeded));
        double middle = works ? (earliest + latest) / 2 : earliest;
        if (slots is not null)
        {
            return slots.Floor(middle);
        }

        var rounded = RoundMinutes.Select(step => Math.Round(middle / step) * step);
        return rounded.FirstOrDefault(minute => minute >= earliest && minute <= latest, middle);
    }
}
