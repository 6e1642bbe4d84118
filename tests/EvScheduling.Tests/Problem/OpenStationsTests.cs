namespace EvScheduling.Tests.Problem;

public class OpenStationsTests
{
    [Theory]
    [MemberData(nameof(ListingProblem.Tables), MemberType = typeof(ListingProblem))]
    public void The_nearest_open_station_is_the_one_that_a_look_at_all_finds(string table)
    {
        for (int seed = 0; seed < 15; seed++)
        {
            ShouldFindTheNearest(ListingProblem.Builders(table, seed).Listing.BuildProblem(), seed);
        }
    }

    [Fact]
    public void Of_stations_that_are_equally_near_it_is_the_first()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var builder = RandomProblem.Create(seed, 20, 300).ToBuilder();
            ShouldFindTheNearest(builder.WithRouter(Routers.ListingStraightLines).BuildProblem(), seed);
        }
    }

    private static void ShouldFindTheNearest(SchedulingProblem problem, int seed)
    {
        var random = new Random(seed);
        var open = OpenStations.Of(problem);
        int[] stations = [.. Enumerable.Range(0, problem.Stations.Count)];
        foreach (double openShare in (double[])[0.5, 0.05, 0, 0.9, 1])
        {
            int[] opened = Array.FindAll(stations, _ => random.NextDouble() < openShare);
            if (openShare == 1)
            {
                open.OpenAll();
            }

            Array.ForEach(stations, station => open.Set(station, isOpen: opened.Contains(station)));
            for (int v = 0; v < problem.Vehicles.Count; v++)
            {
                var usable = opened.Where(s => problem.CanUse(v, s)).OrderBy(s => problem.Travel.GetTrip(v, s).Minutes);
                open.NearestTo(v).Should().Be(usable.FirstOrDefault(SchedulingProblem.Unserved), $"seed {seed}");
            }
        }
    }
}
