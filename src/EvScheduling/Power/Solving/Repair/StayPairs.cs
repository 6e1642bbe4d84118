namespace EvScheduling.Power;

/// <summary>
/// Lets a stay that has less than its share choose before another that holds its room. The change is kept if the two
/// gain energy.
/// </summary>
/// <param name="loading">The stays, all of which are placed.</param>
/// <param name="filler">What puts them back.</param>
/// <param name="shareKwh">The energy that a stay should have.</param>
/// <param name="cancellation">What ends the work.</param>
internal sealed class StayPairs(
    Loading loading,
    StayFiller filler,
    Func<int, double> shareKwh,
    CancellationToken cancellation
)
{
    // A stay looks among so many on each side of it, and tries so many of them.
    private const int MostLookedAt = 2000;
    private const int MostPartners = 12;

    private readonly Allocation _allocation = loading.Allocation;
    private readonly Stay[] _stays = loading.Allocation.Stays;

    /// <summary>
    /// Goes through the stays in some order. Each pairs with those after it, and then with those before.
    /// </summary>
    /// <param name="order">The stays.</param>
    /// <param name="passesOn">
    /// Whether a change is also kept if it only passes the lack on, which can then travel until a stay finds room.
    /// It then travels only one way.
    /// </param>
    public void MakeUp(int[] order, bool passesOn)
    {
        // Stays that carry their charge on are left alone, since their later ones would change with them.
        order = Array.FindAll(order, stay => _stays[stay].Next == Stay.NoNext);
        for (int i = 0; i < order.Length; i++)
        {
            int stay = order[i];
            var earlier = Enumerable.Range(1, passesOn ? 0 : Math.Min(i, MostLookedAt)).Select(back => order[i - back]);
            var others = order.Skip(i + 1).Take(MostLookedAt).Concat(earlier);
            var partners = others.TakeWhile(_ => IsShort(stay)).Where(other => HoldsRoomOf(other, stay));
            foreach (int partner in IsShort(stay) ? partners.Take(MostPartners) : [])
            {
                cancellation.ThrowIfCancellationRequested();
                Exchange(stay, partner, passesOn);
            }
        }
    }

    private bool IsShort(int stay) => loading.Lacks(stay, shareKwh(stay));

    private void Exchange(int stay, int partner, bool passesOn)
    {
        double[] ofStay = _allocation.Kwh(stay).ToArray();
        double[] ofPartner = _allocation.Kwh(partner).ToArray();
        double stayKwh = _allocation.DrawnKwh(stay);
        double partnerKwh = _allocation.DrawnKwh(partner);
        loading.Clear(partner);
        filler.Refill(stay, shareKwh(stay));
        if (passesOn)
        {
            GiveUpBrokenCell(stay);
        }

        filler.Refill(partner, Math.Max(partnerKwh, shareKwh(partner)));

        double gainKwh = _allocation.DrawnKwh(stay) - stayKwh;
        double lossKwh = partnerKwh - _allocation.DrawnKwh(partner);
        double roundingKwh = Loading.RoundingShare * shareKwh(stay);
        double mostLossKwh = _stays[stay].Priority.CompareTo(_stays[partner].Priority) switch
        {
            > 0 => double.PositiveInfinity,
            0 => passesOn ? gainKwh : gainKwh - (2 * roundingKwh),
            _ => 0,
        };
        if (gainKwh <= roundingKwh || lossKwh > mostLossKwh + roundingKwh)
        {
            loading.Restore(stay, ofStay);
            loading.Restore(partner, ofPartner);
        }
    }

    // A stay that ends within an interval keeps others out of all of it, and that would count as a loss.
    private void GiveUpBrokenCell(int stay)
    {
        var kwh = _allocation.Kwh(stay);
        for (int cell = 0; cell < kwh.Length; cell++)
        {
            bool isBroken = kwh[cell] < loading.LeastKwh(stay, cell) * (1 - Loading.RoundingShare);
            loading.Set(stay, cell, isBroken ? 0 : kwh[cell]);
        }
    }

    // Whether one stay draws in an interval in which another could draw more.
    private bool HoldsRoomOf(int holder, int stay)
    {
        int shift = _allocation.FirstInterval(stay) - _allocation.FirstInterval(holder);
        var held = _allocation.Kwh(holder);
        var kwh = _allocation.Kwh(stay);
        for (int i = Math.Max(0, -shift); i < kwh.Length && i + shift < held.Length; i++)
        {
            double mostKwh = _allocation.MostKw(stay)[i] * loading.HoursOf(stay, i);
            if (held[i + shift] > 0 && kwh[i] < mostKwh * (1 - Loading.RoundingShare))
            {
                return true;
            }
        }

        return false;
    }
}
