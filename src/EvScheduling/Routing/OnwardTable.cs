namespace EvScheduling.Routing;

/// <summary>Spreads the onward trips of those vehicles that have a destination over all vehicles.</summary>
internal sealed class OnwardTable : TravelTable
{
    private const int NoRow = -1;

    private readonly TravelTable _rows;
    private readonly int[] _rowOfVehicle;

    /// <summary>Takes a table that has a row for each of the members, in their order.</summary>
    public OnwardTable(RoutingRequest request, TravelTable rows, int[] members)
        : base(request)
    {
        _rows = rows;
        _rowOfVehicle = Arrays.Filled(request.Vehicles.Count, NoRow);
        for (int row = 0; row < members.Length; row++)
        {
            _rowOfVehicle[members[row]] = row;
        }
    }

    internal override bool FarTripsAreSlow => _rows.FarTripsAreSlow;

    public override Trip GetTrip(int vehicle, int station) =>
        _rowOfVehicle[vehicle] == NoRow ? default : _rows.GetTrip(_rowOfVehicle[vehicle], station);

    public override void GetTrips(int vehicle, Span<double> minutes, Span<double> km)
    {
        if (_rowOfVehicle[vehicle] == NoRow)
        {
            minutes.Clear();
            km.Clear();
        }
        else
        {
            _rows.GetTrips(_rowOfVehicle[vehicle], minutes, km);
        }
    }

    /// <summary>Whether the vehicle's destination is too far from every road.</summary>
    public override bool IsOffNetwork(int vehicle) =>
        _rowOfVehicle[vehicle] != NoRow && _rows.IsOffNetwork(_rowOfVehicle[vehicle]);

    internal override void GetTrips(int vehicle, ReadOnlySpan<int> stations, Span<double> minutes, Span<double> km)
    {
        if (_rowOfVehicle[vehicle] == NoRow)
        {
            minutes.Clear();
            km.Clear();
        }
        else
        {
            _rows.GetTrips(_rowOfVehicle[vehicle], stations, minutes, km);
        }
    }
}
