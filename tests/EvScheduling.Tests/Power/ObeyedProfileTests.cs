using EvScheduling.IO;
using EvScheduling.Power;

namespace EvScheduling.Tests.Power;

/// <summary>Judges profiles by what chargers do with them.</summary>
public sealed class ObeyedProfileTests : IDisposable
{
    private static readonly DateTimeOffset Midnight = new(2026, 6, 1, 0, 0, 0, TimeSpan.FromHours(2));
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SkippableTheory]
    [InlineData(ProfileUnit.Watts, false, 1.02)]
    [InlineData(ProfileUnit.Amperes, false, 1.02)]
    [InlineData(ProfileUnit.Watts, true, 1.08)]
    [InlineData(ProfileUnit.Amperes, true, 1.08)]
    public void The_reference_depot_is_charged_cheaply_within_its_fuses(
        ProfileUnit unit,
        bool isOnline,
        double mostBillRatio
    )
    {
        const double ExactBill = 387.3185;
        string folder = Repository.Reference("cases/phases-120");
        var depot = new Depot(
            SessionFile.Read($"{folder}/sessions.csv").Value,
            ChargerFile.Read($"{folder}/chargers.csv").Value,
            CircuitFile.Read($"{folder}/circuits.csv").Value,
            PriceFile.Read($"{folder}/prices.csv").Value,
            LimitKw: 324
        );

        double bill = Play(depot, unit, isOnline);

        bill.Should().BeInRange(0.99 * ExactBill, mostBillRatio * ExactBill);
    }

    [Theory]
    [InlineData(1, ProfileUnit.Watts, false, 1.02)]
    [InlineData(2, ProfileUnit.Amperes, false, 1.02)]
    [InlineData(3, ProfileUnit.Watts, true, 1.08)]
    [InlineData(4, ProfileUnit.Amperes, true, 1.08)]
    public void A_seeded_depot_is_charged_cheaply_within_its_fuses(
        int seed,
        ProfileUnit unit,
        bool isOnline,
        double mostBillRatio
    )
    {
        var depot = Depot.Seeded(seed, vans: 36);
        double exactBill = depot.ToBuilder().UseOrTools().Solve().Bill;

        double bill = Play(depot, unit, isOnline);

        bill.Should().BeInRange(0.99 * exactBill, mostBillRatio * exactBill);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Online_it_plans_ahead_under_tight_fuses(bool hasSolver)
    {
        var depot = Depot.Seeded(seed: 5, vans: 18);
        depot = depot with
        {
            Circuits = [.. depot.Circuits.Select(each => each with { LimitAmps = each.LimitAmps / 4 })],
        };
        var online = depot.ToBuilder().Online();

        var exact = depot.ToBuilder().UseOrTools().Solve();
        var plan = (hasSolver ? online.UseOrTools() : online).Solve();

        exact.ShortSessions.Should().BePositive();
        plan.DeliveredKwh.Should().BeGreaterThan(0.95 * exact.DeliveredKwh);
    }

    [Fact]
    public void A_van_that_comes_late_does_not_shift_its_profile()
    {
        TimedValue[] prices = [TimedValue.From(0, 0.1), TimedValue.From(120, 0.2)];
        ChargingSession[] vans = [new("a", 0, 60, 11, 11), new("b", 0, 120, 11, 11)];
        var plan = new PowerPlanBuilder()
            .AddSessions(vans)
            .WithPrices(prices)
            .WithSiteLimit(11)
            .WithCalendar(new PlanCalendar(Midnight))
            .ForProfiles()
            .Solve();

        var profiles = plan.Sessions.Select(session => session.GetProfile()).ToList();

        profiles.Should().OnlyContain(profile => profile.Start == Midnight);
        OcppPayload.ToJson(profiles[0]).Should().Contain("\"Absolute\"").And.Contain("2026-05-31T22:00:00Z");
    }

    [Fact]
    public void A_chargers_own_unit_and_periods_win()
    {
        var limits = Enumerable.Range(0, 40).Select(i => TimedValue.From(15 * i, 5 + (i % 7)));
        var van = new ChargingSession("a", 0, 600, 100, 11) { ChargerId = "C1" };
        var charger = new SiteCharger("C1", 11)
        {
            OcppUnit = ProfileUnit.Amperes,
            OcppPeriods = 5,
            OcppId = "box",
            ConnectorId = 2,
        };

        var plan = new PowerPlanBuilder()
            .AddSessions(van)
            .AddChargers(charger)
            .WithSiteLimits(limits)
            .ForProfiles()
            .Solve();

        var profile = plan.Sessions[0].GetProfile();
        (profile.Unit, profile.Phases, profile.OcppId, profile.ConnectorId)
            .Should()
            .Be((ProfileUnit.Amperes, 3, "box", 2));
        profile.Periods.Should().HaveCountLessThanOrEqualTo(5);
        plan.DeliveredKwh.Should().BeInRange(0.99 * 5 * 10, 8 * 10);
    }

    // Plays the written files, checks energy, fuses and starts, and returns the bill.
    private double Play(Depot depot, ProfileUnit unit, bool isOnline)
    {
        var builder = depot.ToBuilder().WithCalendar(new PlanCalendar(Midnight)).Online(isOnline);
        var plan = builder.UseOrTools().ForProfiles(new ProfileLimits { Unit = unit }).Solve();
        var names = OcppFolder.Write(plan, _scratch["ocpp"]).FileNameOfSessionId;

        double bill = 0;
        int starts = 0;
        List<ObedientCharger> chargers = [];
        foreach (var session in depot.Sessions)
        {
            var charger = new ObedientCharger(depot.Chargers.Single(each => each.Id == session.ChargerId), session);
            charger.Take(File.ReadAllText(_scratch[$"ocpp/{names[session.Id]}"]));
            charger.Changes.Should().HaveCountLessThanOrEqualTo(24);
            chargers.Add(charger);

            var stretches = charger
                .Between(Midnight.AddMinutes(session.ArrivalMinute), Midnight.AddMinutes(session.DepartureMinute))
                .ToList();
            stretches
                .Sum(each => each.Hours * each.Kw)
                .Should()
                .BeInRange(0.99 * session.EnergyKwh, session.EnergyKwh + 1e-6, session.Id);
            starts += stretches.Where((each, i) => each.Kw > 0 && (i == 0 || stretches[i - 1].Kw == 0)).Count();
            bill += stretches.Sum(each =>
                each.Kw * depot.CostOfKw((each.From - Midnight).TotalMinutes, 60 * each.Hours)
            );
        }

        var times = chargers.SelectMany(charger => charger.Changes).Distinct();
        times
            .SelectMany(time => ObedientCharger.Overloads(chargers, depot.Circuits, depot.LimitKw, time))
            .Should()
            .BeEmpty();
        starts.Should().BeLessThanOrEqualTo(3 * chargers.Count);
        bill.Should().BeApproximately(plan.Bill, 1e-3, "the plan says what the chargers do");
        return bill;
    }
}
