namespace EvScheduling;

/// <summary>A field of this type takes no part in its record's equality.</summary>
internal readonly record struct NotCompared<T>(T Value)
{
    public bool Equals(NotCompared<T> other) => true;

    public override int GetHashCode() => 0;
}
