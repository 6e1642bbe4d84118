namespace EvScheduling.Optimization;

/// <summary>
/// A row of scarce resources of one kind, each with its Lagrange multiplier and what the ascent keeps of it.
/// </summary>
internal class Resources(double[] supply)
{
    /// <summary>How much there is of each.</summary>
    public double[] Supply { get; } = supply;

    /// <summary>How much the vehicles' last choices use of each.</summary>
    public double[] Use { get; } = new double[supply.Length];

    /// <summary>What a unit of each costs.</summary>
    public double[] Values { get; } = new double[supply.Length];

    /// <summary>The sum of the steps so far, which is the value without its damping.</summary>
    public double[] Levels { get; } = new double[supply.Length];

    /// <summary>The sum of the values that are averaged at the end.</summary>
    public double[] Sums { get; } = new double[supply.Length];

    /// <summary>The length of a row for so many resources. It must fill whole vectors on every processor.</summary>
    public static int WholeVectors(int count)
    {
        const int WidestVector = 8;
        return WidestVector * ((count + WidestVector - 1) / WidestVector);
    }

    public double WorthOfSupply()
    {
        double worth = 0;
        for (int i = 0; i < Values.Length; i++)
        {
            worth += Values[i] * Supply[i];
        }

        return worth;
    }

    /// <summary>Takes note that the values have changed.</summary>
    public virtual void Commit() { }
}
