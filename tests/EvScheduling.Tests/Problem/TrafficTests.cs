using EvScheduling.Dispatch;
using EvScheduling.IO;
using EvScheduling.Objectives;
using EvScheduling.Optimization;
using EvScheduling.Power;
using Microsoft.Extensions.Time.Testing;

namespace EvScheduling.Tests.Problem;

public class TrafficTests
{
    private static readonly Station Station = new("S", Position.Planar(10, 0), [new Charger(60)]);
    private static readonly Vehicle Vehicle = new("V", Position.Planar(0, 0))
    {
        EnergyKwh = 30,
        Destination = Position.Planar(30, 0),
    };

    [Theory]
    [MemberData(nameof(Expect.Methods), MemberType = typeof(Expect))]
    public void Each_drive_takes_the_factor_in_force_when_it_starts(string method)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var input = RealProblem.Create(seed, 12, 3).WithTraffic(seed);
            double FactorAt(double minute) =>
                input.Traffic.LastOrDefault(factor => factor.FromMinute <= minute)?.Value ?? 1;

            var schedule = input.ToBuilder().Use(method).Solve();

            foreach (var actual in schedule.Assignments.Where(assignment => assignment.IsServed))
            {
                var vehicle = actual.Vehicle;
                double drive = Obvious.Drive(vehicle, actual.Station!) * FactorAt(vehicle.RequestMinute);
                double onward = SteppedStation.OnwardMinutes(vehicle, actual.Station!) * FactorAt(actual.EndMinute);
                actual.ArrivalMinute.Should().BeApproximately(vehicle.RequestMinute + drive, 1e-9);
                actual.OnwardMinutes.Should().BeApproximately(onward, 1e-9);
                actual
                    .LateMinutes.Should()
                    .BeApproximately(Math.Max(0, actual.EndMinute + onward - vehicle.DueMinute ?? 0), 1e-9);
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_bound_holds_though_a_later_drive_can_end_sooner(bool countsMoney)
    {
        VisitObjective objective = countsMoney ? new CostObjective() : new TotalTimeObjective();
        for (int seed = 0; seed < 100; seed++)
        {
            var input = RealProblem.Create(seed, 7, 3).WithTraffic(seed);
            var builder = input.ToBuilder().WithObjective(objective).WithThreads(1);
            double optimum = RealTimelineTests.Optimum(input, builder.BuildProblem(), objective).Value;

            var schedule = builder.UseOptimizer(new AutoOptimizer(0.01) { TriesAllPlans = false }).Solve();

            schedule.LowerBound.Should().BeLessThanOrEqualTo(optimum + 1e-7, $"seed {seed}");
        }
    }

    [Fact]
    public void Part_of_a_queue_prices_a_change_as_the_whole_timeline_does()
    {
        var objective = new TotalTimeObjective();
        for (int seed = 0; seed < 60; seed++)
        {
            var input = RealProblem.Create(seed, 25, 1).WithTraffic(seed);
            var problem = (input with { Stations = [input.Stations[0] with { MaxVehicles = null }] })
                .ToBuilder()
                .BuildProblem();
            Optimization.QueueEditorTests.EditAtRandom(
                problem,
                objective,
                plan => RealTimelineTests.Total(problem, objective, plan),
                seed
            );
        }
    }

    [Fact]
    public void A_power_plan_lets_a_vehicle_leave_before_the_traffic_that_would_make_it_late()
    {
        var schedule = new ScheduleBuilder()
            .AddStations(Station)
            .AddVehicles(Vehicle with { DueMinute = 200 })
            .WithTraffic(TimedValue.From(100, 6))
            .Solve();

        var session = new PowerPlanBuilder(schedule).Solve().Sessions.Single().Session;

        session.DepartureMinute.Should().BeInRange(99.99, Math.BitDecrement(100));
    }

    [Fact]
    public void A_dispatcher_takes_the_traffic_of_the_moment_at_which_a_vehicle_sets_out_or_reports()
    {
        var clock = new FakeTimeProvider(new DateTimeOffset(2026, 1, 5, 7, 0, 0, TimeSpan.Zero));
        TimedValue[] traffic =
        [
            TimedValue.Daily(new(8, 0), 3),
            TimedValue.Daily(new(8, 10), 2),
            TimedValue.Daily(new(9, 0), 1),
        ];
        using var dispatcher = new Dispatcher(new([Station]) { Traffic = traffic }, clock);
        clock.Advance(TimeSpan.FromHours(1));

        var booked = dispatcher.Submit(Vehicle);
        clock.Advance(TimeSpan.FromMinutes(12));
        var updated = dispatcher.ReportUpdate("V", new() { Position = Position.Planar(4, 0) })!;

        (booked.Arrival.TimeOfDay, booked.OnwardMinutes).Should().Be((new TimeSpan(8, 30, 0), 20));
        (updated.Arrival.TimeOfDay, updated.OnwardMinutes).Should().Be((new TimeSpan(8, 24, 0), 40));
    }

    [Fact]
    public void A_file_gives_factors_by_time_and_day()
    {
        var factors = TrafficFile.Read(Scratch.Input("from,days,factor\n00:00,,1\n07:00,Mo-Fr,1.5\n")).Value;
        double DriveAt(double minute) =>
            new ScheduleBuilder()
                .AddStations(Station)
                .AddVehicles(Vehicle with { RequestMinute = minute })
                .WithTraffic(factors)
                .Solve()
                .Metrics.MeanDriveMinutes;

        double[] drives = [DriveAt(419), DriveAt(420), DriveAt((5 * 1440) + 420)];

        drives.Should().Equal(10, 15, 10);
    }

    [Fact]
    public void A_factor_must_be_above_zero_and_for_no_station()
    {
        var builder = new ScheduleBuilder()
            .AddStations(Station)
            .WithTraffic(TimedValue.From(0, 0), TimedValue.From(5, 2) with { StationId = "S" });

        Expect
            .Error(() => builder.Solve())
            .Should()
            .ContainAll("traffic factor number 1", "above 0", "number 2", "names a station");
        Expect
            .Error(() => TrafficFile.Read(Scratch.Input("from,factor\n07:00,-1\n")))
            .Should()
            .ContainAll("line 2", "factor");
    }
}
