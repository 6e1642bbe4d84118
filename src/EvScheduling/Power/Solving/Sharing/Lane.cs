namespace EvScheduling.Power;

/// <summary>A stretch of one charger's time that no session has named, with the turns on it in order.</summary>
internal sealed class Lane(int charger, double open, double close)
{
    public int Charger => charger;

    public double Open => open;

    public double Close => close;

    public List<Turn> Turns { get; } = [];

    /// <summary>
    /// The number of turns at its front that stay there, since their vehicle is on the charger: 0 or 1.
    /// </summary>
    public int Begun { get; set; }

    /// <summary>The cost of all its turns, if they were last timed together.</summary>
    public double? WholeCost { get; set; }

    /// <summary>Each charger's lanes in order of time. They keep a pause away from the sessions that name it.</summary>
    public static List<Lane>[] AllOf(Site site, Horizon horizon)
    {
        double pause = site.Settings.HandoverMinutes;
        var named = site.Stays.Where(stay => stay.Intake is null).ToLookup(stay => stay.Connection.Charger);
        List<Lane> LanesOf(int charger)
        {
            List<Lane> lanes = [];
            double open = horizon.ChargerFreeAt?.GetValueOrDefault(charger, horizon.Start) ?? horizon.Start;
            foreach (var stay in named[charger].OrderBy(stay => stay.Arrival))
            {
                lanes.AddRange(stay.Arrival - pause >= open ? [new Lane(charger, open, stay.Arrival - pause)] : []);
                open = Math.Max(open, stay.Departure + pause);
            }

            lanes.Add(new Lane(charger, open, double.PositiveInfinity));
            return lanes;
        }

        return Arrays.Of(site.Wiring.Chargers.Length, LanesOf);
    }

    /// <summary>Of one charger's lanes, the first that is not closed at a minute.</summary>
    public static Lane At(List<Lane> lanes, double minute)
    {
        int low = 0;
        int high = lanes.Count - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = lanes[middle].Close > minute ? (low, middle) : (middle + 1, high);
        }

        return lanes[low];
    }
}
