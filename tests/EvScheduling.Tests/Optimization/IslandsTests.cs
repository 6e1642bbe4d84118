using EvScheduling.Objectives;
using EvScheduling.Optimization;

namespace EvScheduling.Tests.Optimization;

public class IslandsTests
{
    [Fact]
    public void Stations_are_one_island_if_a_vehicle_can_use_both_even_one_way_round()
    {
        double[] stationsAt = [0, 1, 2, 10, 50, 51, 90];
        (double X, double RangeKm)[] vehiclesAt = [(0, 1), (0, 1), (1.1, 1), (10, 8), (50, 1)];
        var problem = new ScheduleBuilder()
            .AddStations(stationsAt.Select(x => new Station($"S{x}", Position.Planar(x, 0), 1)))
            .AddVehicles(
                vehiclesAt.Select((at, v) => new Vehicle($"V{v}", Position.Planar(at.X, 0)) { RangeKm = at.RangeKm })
            )
            .BuildProblem();

        var islands = Islands.Find(new OptimizationContext(problem, new BalanceObjective()), problem.Limits);

        islands.Select(island => string.Join(' ', island.Stations)).Should().Equal("0 1 2 3", "4 5", "6");
        islands.Select(island => island.Vehicles).Should().Equal(4, 1, 0);
    }
}
