namespace EvScheduling.Power;

/// <summary>What a vehicle takes, whatever its charger. It is the one home of what that comes to on each.</summary>
/// <param name="MostKw">Its maximum power.</param>
/// <param name="LeastKw">Its own minimum power.</param>
/// <param name="Phases">Its phases.</param>
internal sealed record Intake(double MostKw, double LeastKw, int Phases)
{
    // Under this current on each phase a car does not charge at all.
    private const double UsualLeastAmps = 6;

    public static Intake Of(ChargingSession session) =>
        new(session.MaxPowerKw, session.MinPowerKw, session.Phases ?? EvScheduling.Phases.Assumed(session.MaxPowerKw));

    /// <summary>The limits that a charger can be told for it. Without a charger, it has one that suits it.</summary>
    public ProfileForm FormOn(SiteWiring wiring, int charger)
    {
        var limits = wiring.Settings.Profiles;
        var own = charger == SiteWiring.None || limits is null ? null : wiring.Chargers[charger];
        int? phases = PhasesOn(wiring, charger);
        var unit = phases is null ? ProfileUnit.Watts : own?.OcppUnit ?? limits?.Unit ?? ProfileUnit.Watts;
        double wattsPerUnit = unit == ProfileUnit.Amperes ? wiring.Settings.Volts * phases!.Value : 1;
        return new ProfileForm(
            unit,
            phases,
            wattsPerUnit / Units.WattsPerKw,
            own?.OcppPeriods ?? limits?.MostPeriods ?? int.MaxValue
        );
    }

    public double KwOn(SiteWiring wiring, int charger)
    {
        double kw = charger == SiteWiring.None ? MostKw : Math.Min(MostKw, wiring.UsableKw(charger, Phases));
        return wiring.Settings.Profiles is null ? kw : FormOn(wiring, charger).Floor(kw);
    }

    public double LeastKwOn(SiteWiring wiring, int charger)
    {
        var settings = wiring.Settings;
        double amps = settings.MinAmps ?? (settings.Profiles is not null && LeastKw == 0 ? UsualLeastAmps : 0);
        double kw = Math.Max(LeastKw, amps * settings.Volts * PhasesOn(wiring, charger) / Units.WattsPerKw ?? 0);
        return settings.Profiles is null ? kw : FormOn(wiring, charger).Ceiling(kw);
    }

    /// <summary>A stay of this vehicle on a charger, or on none that is known.</summary>
    public Stay Plug(Stay stay, SiteWiring wiring, int charger)
    {
        ProfileForm? form = wiring.Settings.Profiles is null ? null : FormOn(wiring, charger);
        return stay with
        {
            Most = [stay.Most[0] with { PowerKw = KwOn(wiring, charger) }],
            MinPowerKw = LeastKwOn(wiring, charger),
            Connection = charger == SiteWiring.None ? Connection.Direct : wiring.Connect(charger, Phases),
            Form = form,
            Intake = null,
        };
    }

    private int? PhasesOn(SiteWiring wiring, int charger)
    {
        if (charger == SiteWiring.None)
        {
            return MostKw > EvScheduling.Phases.MostAcKw ? null : Phases;
        }

        return wiring.Chargers[charger].IsDc ? null : wiring.Connect(charger, Phases).PhaseCount;
    }
}
