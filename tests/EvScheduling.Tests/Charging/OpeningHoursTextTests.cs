namespace EvScheduling.Tests.Charging;

/// <summary>The rules whose meaning depends on holidays, on comments, or on the rule before them.</summary>
public sealed class OpeningHoursTextTests
{
    [Theory]
    [InlineData("Mo-Sa 07:00-19:00; SH Mo-We off", "Mo-Sa 07:00-19:00")]
    [InlineData("Mo-Sa 07:00-19:00; PH Su 10:00-12:00", "Mo-Sa 07:00-19:00")]
    [InlineData("Mo-Sa 07:00-19:00; PH,Sa off", "Mo-Fr 07:00-19:00")]
    [InlineData("Tu 07:00-11:00; 15:00-17:00", "15:00-17:00; Tu 07:00-11:00,15:00-17:00")]
    [InlineData("Tu 07:00-11:00, 24/7", "24/7")]
    [InlineData("07:00-11:00; 15:00-17:00", "15:00-17:00")]
    [InlineData("24/7; Su \"call; or write\"", "Mo-Sa")]
    [InlineData("Mo 07:00-11:00; \"ring the bell\"", "Mo 07:00-11:00")]
    [InlineData("Mo 07:00-11:00 \"guests\", Tu 08:00-09:00", "Mo 07:00-11:00; Tu 08:00-09:00")]
    public void Hours_mean_the_same_as_their_plain_form(string hours, string plain) =>
        OpeningHoursText.Read(hours)!.IsOpen.Should().Equal(OpeningHoursText.Read(plain)!.IsOpen);

    [Theory]
    [InlineData("Mo 07:00-11:00; Su \"call\"", "*leave some times unknown*")]
    [InlineData("Mo 07:00-11:00; Su unknown", "*leave some times unknown*")]
    [InlineData("Su off", "*leave some times unknown*")]
    [InlineData("\"call\"", "*cannot be read*")]
    public void A_guess_gets_a_warning(string hours, string warning) =>
        WarningsOf(hours).Should().ContainMatch(warning);

    [Fact]
    public void A_comment_beside_a_state_is_no_guess() =>
        WarningsOf("Mo 07:00-11:00 open \"side gate\"; Su off \"rest\"").Should().BeEmpty();

    private static IEnumerable<string> WarningsOf(string hours) =>
        new ScheduleBuilder()
            .AddStations(new Station("s", default, 1, 22) { OpeningHours = hours })
            .AddVehicles(new Vehicle("car", default) { EnergyKwh = 5 })
            .Solve()
            .Warnings;
}
