using EvScheduling.Dispatch;
using EvScheduling.Objectives;
using EvScheduling.Optimization;
using Microsoft.Extensions.Time.Testing;

namespace EvScheduling.Tests.Dispatch;

public class RealDispatchTests
{
    private static readonly DateTimeOffset Monday = new(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);

    [Fact]
    public void A_restored_request_keeps_its_phases()
    {
        var options = new DispatcherOptions([new Station("S", default, chargers: 1, powerKw: 12)]);
        using var first = new Dispatcher(options);
        using var second = new Dispatcher(options);
        using var state = new MemoryStream();
        first.Submit(new Vehicle("van", default) { EnergyKwh = 8, Phases = 1 });

        first.Save(state);
        state.Position = 0;
        second.Restore(state);

        second.Find("van")!.Vehicle.Phases.Should().Be(1);
    }

    [Fact]
    public void With_every_feature_and_a_restore_before_each_request_the_bookings_end_as_the_timeline_says()
    {
        for (int seed = 0; seed < 80; seed++)
        {
            var input = RealProblem.Create(seed, 12, 3).WithTraffic(seed % 3 == 0 ? seed : null);
            input = input with
            {
                Stations = Array.ConvertAll(input.Stations, station => station with { MaxVehicles = null }),
            };

            var bookings = Live(input);

            int[] plan = Array.ConvertAll(bookings, booking => Array.IndexOf(input.Stations, booking.Station));
            var schedule = input.ToBuilder().UseOptimizer(new Fixed(plan)).Solve();
            var zero = input.Calendar.TimeZero ?? Monday;
            foreach (var (booking, expected) in bookings.Zip(schedule.Assignments))
            {
                booking.UnservedReason.Should().Be(expected.UnservedReason, $"seed {seed}");
                double end = booking.IsServed ? (booking.End - zero).TotalMinutes : 0;
                double[] actual = [end, booking.Money, booking.EnergyKwh, booking.LateMinutes, booking.OnwardMinutes];
                actual
                    .Should()
                    .Equal(
                        [
                            expected.EndMinute,
                            expected.Money,
                            expected.EnergyKwh,
                            expected.LateMinutes,
                            expected.OnwardMinutes,
                        ],
                        (first, second) => Math.Abs(first - second) < 1e-4,
                        $"seed {seed}"
                    );
            }
        }
    }

    [Fact]
    public void A_vehicle_that_waits_at_a_closed_station_starts_when_it_opens_though_nobody_looks()
    {
        var clock = new FakeTimeProvider(Monday);
        Station[] stations = [new("s", default, 1, 60) { OpeningHours = "06:00-07:00" }];
        using var dispatcher = new Dispatcher(new DispatcherOptions(stations), clock);
        dispatcher.Submit(new Vehicle("early", default) { EnergyKwh = 300 });
        dispatcher.ReportArrived("early")!.Status.Should().Be(BookingStatus.Waiting);

        clock.Advance(TimeSpan.FromHours(8));

        dispatcher
            .Find("early")
            .Should()
            .Match<Booking>(one => one.Status == BookingStatus.Charging && one.Start == Monday.AddHours(6));
    }

    [Fact]
    public void Format_version_2_opens_whole_and_a_due_time_keeps_its_moment()
    {
        var clock = new FakeTimeProvider(Monday.AddMinutes(5));
        using var dispatcher = new Dispatcher(
            new DispatcherOptions([new("s", default, 2, 100) { SiteLimitKw = 120 }]),
            clock
        );
        using var state = File.OpenRead("Stored/dispatch-2.json");

        dispatcher.Restore(state);

        var second = dispatcher.Find("second")!;
        second
            .Vehicle.Should()
            .Be(
                new Vehicle("second", default)
                {
                    Battery = new Battery(100, 0.5),
                    MaxAcKw = 11,
                    ChargeCurve = ChargeCurve.Parse("0:60 100:60"),
                    Access = ["taxi"],
                    Destination = Position.Planar(7, 0),
                    DueMinute = 55,
                }
            );
        (second.Status, second.End, second.OnwardMinutes)
            .Should()
            .Be((BookingStatus.Charging, Monday.AddMinutes(70), 7));
        second.LateMinutes.Should().BeApproximately(17, 1e-9);
    }

    // Returns each vehicle's booking once all are charged.
    private static Booking[] Live(RealProblem input)
    {
        var zero = input.Calendar.TimeZero ?? Monday;
        var clock = new FakeTimeProvider(zero);
        var options = new DispatcherOptions(input.Stations)
        {
            Prices = input.Prices,
            Traffic = input.Traffic,
            TimeZero = zero,
            TimeZone = input.Calendar.TimeZone,
            Objective = new CostObjective(),
            AssumeOnTime = true,
            RetryWindow = Timeout.InfiniteTimeSpan,
        };
        byte[]? state = null;
        Booking SubmitAfterRestore(Vehicle vehicle, double minute)
        {
            clock.SetUtcNow(zero.AddMinutes(minute).ToUniversalTime());
            using var dispatcher = new Dispatcher(options, clock);
            if (state is not null)
            {
                dispatcher.Restore(new MemoryStream(state));
            }

            var booking = dispatcher.Submit(vehicle);
            using var saved = new MemoryStream();
            dispatcher.Save(saved);
            state = saved.ToArray();
            return booking;
        }

        foreach (var vehicle in input.Vehicles.OrderBy(vehicle => vehicle.RequestMinute))
        {
            SubmitAfterRestore(vehicle, vehicle.RequestMinute);
        }

        return Array.ConvertAll(input.Vehicles, vehicle => SubmitAfterRestore(vehicle, minute: 100_000));
    }

    private sealed class Fixed(int[] plan) : IOptimizer
    {
        public string Name => "fixed";

        public OptimizationResult Optimize(OptimizationContext context) => new(plan);
    }
}
