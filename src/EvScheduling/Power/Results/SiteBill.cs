namespace EvScheduling.Power;

/// <summary>
/// The one home of what a site's energy costs, and of each session's part in that. Vehicles pay what they add to the
/// site's bill, each by its power. What the battery adds or saves is the site's.
/// </summary>
internal sealed class SiteBill
{
    private readonly double _priceFactor;

    // What a kW has cost by each minute, beyond the plain price: surcharges, less the solar power that is left over.
    private readonly List<double> _minutes = [];
    private readonly List<double> _extraPerKw = [];

    public SiteBill(Site site, PowerStep[] vehicles, PowerStep[] battery)
    {
        var terms = site.Terms;
        _priceFactor = terms.PriceFactor;
        if (terms is { Surcharges: null, FeedIn: null } && battery.Length == 0)
        {
            return;
        }

        _minutes.Add(site.FirstArrival);
        _extraPerKw.Add(0);
        foreach (
            var (now, flow) in SiteFlow.Merge(terms.Between(site.FirstArrival, site.LastDeparture), vehicles, battery)
        )
        {
            double hours = (flow.EndMinute - flow.StartMinute) / Units.MinutesPerHour;
            double withVehicles = now.CostPerHour(now.OwnKw + flow.VehiclesKw);
            double plainPrice = _priceFactor * (terms.Prices?.At(flow.StartMinute).Value ?? 0);
            double price =
                flow.VehiclesKw > 0 ? (withVehicles - now.CostPerHour(now.OwnKw)) / flow.VehiclesKw : plainPrice;
            _minutes.Add(flow.EndMinute);
            _extraPerKw.Add(_extraPerKw[^1] + ((price - plainPrice) * hours));
            OfBattery += (now.CostPerHour(flow.GridKw) - withVehicles) * hours;
        }
    }

    public double OfBattery { get; }

    public double Of(Member member, PowerStep[] steps, double drawnKwh)
    {
        double bill = _priceFactor * (member.Tariff?.Bill(steps, drawnKwh) ?? 0);
        foreach (var step in _minutes.Count > 1 ? steps : [])
        {
            bill += step.PowerKw * (ExtraBy(step.EndMinute) - ExtraBy(step.StartMinute));
        }

        return bill;
    }

    private double ExtraBy(double minute)
    {
        int index = _minutes.BinarySearch(minute);
        int end = Math.Clamp(index < 0 ? ~index : index, 1, _minutes.Count - 1);
        double share = (minute - _minutes[end - 1]) / (_minutes[end] - _minutes[end - 1]);
        return double.Lerp(_extraPerKw[end - 1], _extraPerKw[end], Math.Clamp(share, 0, 1));
    }
}
