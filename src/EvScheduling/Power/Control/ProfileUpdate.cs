namespace EvScheduling.Power;

/// <summary>What a call to a <see cref="SiteController"/> asks its caller to do.</summary>
public sealed record ProfileUpdate
{
    /// <summary>
    /// The profiles that must change, in the order in which to send them: first those that only lower a load. Every
    /// limit then holds after each one. A session whose power moves from one time to another may come twice, first
    /// lowered and then raised.
    /// </summary>
    public IReadOnlyList<ChargingProfile> Profiles { get; init; } = [];

    /// <summary>What the site's battery should draw from now on. It is negative while that discharges.</summary>
    public IReadOnlyList<PowerPeriod> BatteryPower { get; init; } = [];

    /// <summary>How many of the profiles to send before the battery is told its power.</summary>
    public int ProfilesBeforeBattery { get; init; }

    /// <summary>
    /// When to call <see cref="SiteController.Update"/> if nothing happens before, or null for no need.
    /// </summary>
    public DateTimeOffset? NextUpdate { get; init; }

    /// <summary>What the controller lacks or has assumed, in sentences for the user.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>How a session stands under a <see cref="SiteController"/>. Its energies are in the battery.</summary>
/// <param name="Session">The session, with its present departure.</param>
/// <param name="DeliveredKwh">
/// What it has had: its last meter reading, and since then what its profiles allowed.
/// </param>
/// <param name="ShortKwh">What it will lack when it leaves, if nothing changes.</param>
/// <param name="Profile">
/// The profile that its charger should have now. After a refusal it is the most that this may hold.
/// </param>
public sealed record SessionStatus(
    ChargingSession Session,
    double DeliveredKwh,
    double ShortKwh,
    ChargingProfile Profile
);
