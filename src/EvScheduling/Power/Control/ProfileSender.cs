namespace EvScheduling.Power;

/// <summary>Finds the profiles that one call must return, given what the chargers hold or may hold.</summary>
internal sealed class ProfileSender
{
    // By key, what those chargers may hold for which that is not known.
    private readonly Dictionary<int, HeldRange> _unsure = [];

    /// <summary>A charger that has refused a profile is offered one again.</summary>
    public void Retry(ControlledSession session) => _unsure.TryAdd(session.Key, session.Replaced);

    /// <summary>Of the last update of some sessions, only so many profiles are known to have been sent.</summary>
    public void Doubt(ControlState state, Func<ControlledSession, bool> isUnsure, int sent)
    {
        foreach (var (session, stay) in state.Sessions.Zip(state.Live.Stays).Where(each => isUnsure(each.First)))
        {
            bool isLowered = session.FirstPlace < sent;
            _unsure[session.Key] = new HeldRange(
                ProfileOrder.Combine([stay.Steps, session.Replaced.Least], state.Now, Math.Min),
                isLowered ? stay.Steps : ProfileOrder.Combine([stay.Steps, session.Replaced.Most], state.Now, Math.Max)
            );
        }
    }

    /// <summary>
    /// The profiles that lead from the steps that the chargers hold to the plan, and the state once they are sent.
    /// </summary>
    public (ControlState State, ProfileUpdate Update) Send(ControlState state, LiveStay[] held)
    {
        var stays = state.Live.Stays;
        ControlledSession[] sessions = [.. state.Sessions];
        List<ProfileChange> changes = [];
        for (int place = 0; place < stays.Length; place++)
        {
            var (before, session) = (held[place], sessions[place]);
            var unsure = _unsure.GetValueOrDefault(session.Key);
            if (unsure is not null || before.Steps != stays[place].Steps)
            {
                sessions[place] = session with
                {
                    Allowed =
                    [
                        .. session.Allowed,
                        .. PowerSteps.Between(before.Steps, before.SinceMinute, stays[place].SinceMinute),
                    ],
                };

                var range = unsure ?? new HeldRange(before.Steps, before.Steps);
                int mostPeriods = stays[place].Stay.Form!.Value.MostPeriods;
                changes.Add(
                    new ProfileChange(place, range, stays[place].Steps, mostPeriods)
                    {
                        MayHoldLess = unsure is not null,
                    }
                );
            }
        }

        var inOrder = ProfileOrder.Of(changes, state.Now, state.Place.Settings.Battery is not null, out int lowerings);
        long revision = state.Revision + (inOrder.Count > 0 ? 1 : 0);
        foreach (var change in changes)
        {
            if (inOrder.FindLastIndex(each => each.Place == change.Place) is >= 0 and var last)
            {
                int first = inOrder.FindIndex(each => each.Place == change.Place);
                sessions[change.Place] = sessions[change.Place] with
                {
                    Replaced = change.Held,
                    Revision = revision,
                    FirstPlace = first,
                    LastPlace = last,
                };
            }
        }

        state = state with { Sessions = sessions, Revision = revision };
        ChargingProfile[] profiles = [.. inOrder.Select(each => state.ProfileOf(each.Place, each.Steps))];
        return (state, new ProfileUpdate { Profiles = profiles, ProfilesBeforeBattery = lowerings });
    }
}
