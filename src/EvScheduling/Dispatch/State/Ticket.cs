using EvScheduling.Routing;

namespace EvScheduling.Dispatch;

/// <summary>The changing state of one request. Times are minutes from the dispatcher's start.</summary>
internal sealed class Ticket(Vehicle vehicle, long order)
{
    public Vehicle Vehicle => vehicle;

    public long Order => order;

    public BookingStatus Status { get; set; }

    public UnservedReason? Reason { get; set; }

    public int Station { get; set; } = SchedulingProblem.Unserved;

    public int Charger { get; set; }

    public Trip Trip { get; set; }

    public Demand Demand { get; set; }

    public double Departure { get; set; }

    public double Arrival { get; set; }

    public double Start { get; set; }

    public double End { get; set; }
}
