using EvScheduling.Objectives;
using EvScheduling.Optimization;

namespace EvScheduling.Tests.Optimization;

public class CountRangesTests
{
    [Theory]
    [MemberData(nameof(ListingProblem.Tables), MemberType = typeof(ListingProblem))]
    public void They_count_the_users_exactly_and_in_a_hurry_never_too_few(string table)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var problem = ListingProblem.Builders(table, seed, mostVehicles: 40).Listing.BuildProblem();
            int[] stations = [.. Enumerable.Range(0, problem.Stations.Count)];
            var usable = Enumerable
                .Range(0, problem.Vehicles.Count)
                .Select(v => Array.FindAll(stations, s => problem.CanUse(v, s)))
                .ToList();
            int[] least = Array.ConvertAll(stations, s => usable.Count(own => own.SequenceEqual([s])));
            int[] most = Array.ConvertAll(stations, s =>
                Math.Min(problem.Limits[s], usable.Count(own => own.Contains(s)))
            );
            CountBox RangesWithin(TimeSpan? limit) =>
                CountRanges.Of(new(problem, new BalanceObjective()) { TimeLimit = limit }, everyoneIsServed: true);

            var exact = RangesWithin(null);
            var hurried = RangesWithin(TimeSpan.Zero);

            exact.Least.Should().Equal(least, $"seed {seed}");
            exact.Most.Should().Equal(most, $"seed {seed}");
            hurried.Least.Should().Equal(least, $"seed {seed}");
            stations.Should().OnlyContain(s => hurried.Most[s] >= most[s] && hurried.Most[s] <= problem.Limits[s]);
        }
    }
}
