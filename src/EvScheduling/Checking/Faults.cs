using System.Globalization;
using System.Runtime.CompilerServices;

namespace EvScheduling;

/// <summary>Collects input faults so that one error can list them all. Every numeric guard rejects NaN.</summary>
internal sealed class Faults
{
    /// <summary>No quantity may exceed this, so that sums and products of them stay finite and precise.</summary>
    public const double Largest = 1e9;

    /// <summary>No divisor (speed, power, capacity) may fall below this.</summary>
    public const double Smallest = 1e-6;

    public const int MostChargersAtStation = 100_000;
    public const int MostChargers = 10_000_000;

    private const int MostKept = 1000;
    private const double MostLatitude = 90;
    private const double MostLongitude = 180;
    private readonly List<InputError> _errors = [];

    public bool Any => _errors.Count > 0;

    public void Add(Subject item, string cause)
    {
        _errors.Add(new InputError(item.ToString(), cause));
        if (_errors.Count == MostKept)
        {
            ThrowIfAny();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Within(in Subject item, string field, double? value, double least, double most = Largest)
    {
        if (value is { } number && !(number >= least && number <= most))
        {
            AddOutOfRange(item, field, number, least, most);
        }
    }

    public void Positive(Subject item, string field, double? value) => Within(item, field, value, Smallest);

    public void NotNegative(Subject item, string field, double? value) => Within(item, field, value, 0);

    public void Finite(Subject item, string field, double? value) => Within(item, field, value, -Largest);

    public void CheckNames(Subject item, string what, IReadOnlyList<string>? names)
    {
        if (names is null || (names.Count > 0 && names.Any(string.IsNullOrWhiteSpace)))
        {
            Add(item, $"{what} is null or has no name");
        }
    }

    /// <summary>Checks a position, and that it is of the same kind as the first one seen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CheckPosition(in Subject item, Position position, ref bool? geographic)
    {
        geographic ??= position.IsGeographic;
        double mostX = position.IsGeographic ? MostLongitude : Largest;
        double mostY = position.IsGeographic ? MostLatitude : Largest;
        bool isInRange = Math.Abs(position.X) <= mostX && Math.Abs(position.Y) <= mostY;
        if (!isInRange || position.IsGeographic != geographic)
        {
            AddFaultsOf(item, position, geographic.Value);
        }
    }

    public void ThrowIfAny()
    {
        if (Any)
        {
            throw new InvalidInputException([.. _errors]);
        }
    }

    private void AddOutOfRange(Subject item, string field, double number, double least, double most) =>
        Add(item, $"{field} is {Text(number)}, but must be {BrokenRule(number, least, most)}");

    private void AddFaultsOf(Subject item, Position position, bool geographic)
    {
        if (position.IsGeographic != geographic)
        {
            Add(
                item,
                $"its position is {Kind(position.IsGeographic)}, but the rest of the input is {Kind(geographic)}"
            );
        }
        else if (!position.IsGeographic)
        {
            Finite(item, "x", position.X);
            Finite(item, "y", position.Y);
        }
        else if (Math.Abs(position.Y) is > MostLatitude and <= MostLongitude && Math.Abs(position.X) <= MostLatitude)
        {
            Add(item, $"latitude {Text(position.Y)} is beyond the pole; latitude and longitude are likely swapped");
        }
        else
        {
            Within(item, "latitude", position.Y, -MostLatitude, MostLatitude);
            Within(item, "longitude", position.X, -MostLongitude, MostLongitude);
        }
    }

    private static string BrokenRule(double number, double least, double most)
    {
        if (!double.IsFinite(number))
        {
            return "a finite number";
        }

        if (number > most)
        {
            return $"at most {Text(most)}";
        }

        return least == Smallest && number <= 0 ? "above 0" : $"at least {Text(least)}";
    }

    private static string Kind(bool geographic) => geographic ? "geographic (lat, lon)" : "planar (x, y)";

    private static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);
}

/// <summary>Names an item without building a string until it is at fault.</summary>
internal readonly record struct Subject(string Kind, string? Id = null, int Index = -1)
{
    private string? TargetId { get; init; }

    public static implicit operator Subject(string name) => new(name);

    /// <summary>An item that leads from one place to another.</summary>
    public static Subject Between(string kind, string sourceId, string targetId) =>
        new(kind, sourceId) { TargetId = targetId };

    public override string ToString()
    {
        if (TargetId is not null)
        {
            return $"{Kind} from '{Id}' to '{TargetId}'";
        }

        if (!string.IsNullOrWhiteSpace(Id))
        {
            return $"{Kind} '{Id}'";
        }

        return Index >= 0 ? $"{Kind} number {Index + 1}" : Kind;
    }
}
