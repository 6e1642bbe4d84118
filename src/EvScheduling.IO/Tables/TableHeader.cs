namespace EvScheduling.IO;

/// <summary>The header row of a CSV file.</summary>
/// <param name="Delimiter">What parts the cells.</param>
/// <param name="LinesBefore">The number of title lines above it.</param>
/// <param name="Names">Its cells.</param>
internal sealed record TableHeader(char Delimiter, int LinesBefore, string[] Names)
{
    /// <summary>Whether the file has no such row, and begins with its data.</summary>
    public bool IsImplied { get; init; }

    public Heading[] Headings { get; init; } = Array.ConvertAll(Names, name => new Heading(name));

    /// <summary>The line on which it starts, from 1.</summary>
    public int Line => LinesBefore + 1;
}
