namespace EvScheduling;

/// <summary>
/// A SplitMix64 generator. Each piece of parallel work draws from its own stream, named by the seed and the work's
/// number, so results depend neither on the thread count nor on the .NET version. Pass it by reference.
/// </summary>
internal struct Rng(long seed, long stream = 0, long substream = 0)
{
    private const ulong Golden = 0x9E3779B97F4A7C15;
    private ulong _state = Mix(Mix(Mix((ulong)seed + Golden) + (ulong)stream) + (ulong)substream);

    public ulong NextBits() => Mix(_state += Golden);

    /// <summary>A whole number from 0 up to, but not including, <paramref name="count"/>.</summary>
    public int Next(int count) => (int)(((NextBits() >> 32) * (ulong)count) >> 32);

    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    public double Between(double low, double high) => low + ((high - low) * NextDouble());

    public double NextExponential() => -Math.Log(1 - NextDouble());

    public double NextGaussian() => Math.Sqrt(2 * NextExponential()) * Math.Cos(2 * Math.PI * NextDouble());

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Next(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
