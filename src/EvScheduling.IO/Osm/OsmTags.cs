namespace EvScheduling.IO;

/// <summary>The tags of one object, as keys and values in turn. They are so few that a search beats hashing.</summary>
internal readonly struct OsmTags(ArraySegment<string> keysAndValues)
{
    // A bit for each key, which it shares with few others. Most keys that are looked for are absent, and this tells so.
    private readonly ulong _keyBits = BitsOf(keysAndValues);

    public bool IsEmpty => keysAndValues.Count == 0;

    /// <summary>The value of a key, or null where it is absent or blank.</summary>
    public string? Find(string key)
    {
        ReadOnlySpan<string> texts = (_keyBits & BitOf(key)) == 0 ? [] : keysAndValues;
        for (int index = 0; index < texts.Length; index += 2)
        {
            if (texts[index] == key)
            {
                return string.IsNullOrWhiteSpace(texts[index + 1]) ? null : texts[index + 1];
            }
        }

        return null;
    }

    public bool HasKey(Predicate<string> matches)
    {
        for (int index = 0; index < keysAndValues.Count; index += 2)
        {
            if (matches(keysAndValues[index]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Tags that outlive the buffer from which these were made.</summary>
    public OsmTags Copy() => new(keysAndValues.ToArray());

    /// <summary>The tags as GeoJSON's properties are held: keys in lower case, values trimmed and not blank.</summary>
    public Dictionary<string, string> ToDictionary()
    {
        Dictionary<string, string> tags = [];
        for (int index = 0; index < keysAndValues.Count; index += 2)
        {
            string value = keysAndValues[index + 1].Trim();
            if (value.Length > 0)
            {
                tags.TryAdd(keysAndValues[index].ToLowerInvariant(), value);
            }
        }

        return tags;
    }

    // A shift takes its count modulo 64.
    private static ulong BitOf(string key) => key.Length == 0 ? 1 : 1UL << (key.Length + key[0] + (key[^1] << 2));

    private static ulong BitsOf(ReadOnlySpan<string> keysAndValues)
    {
        ulong bits = 0;
        for (int index = 0; index < keysAndValues.Length; index += 2)
        {
            bits |= BitOf(keysAndValues[index]);
        }

        return bits;
    }
}
