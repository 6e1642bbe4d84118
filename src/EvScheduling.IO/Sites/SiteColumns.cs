namespace EvScheduling.IO;

/// <summary>What the tables of a site's parts have in common.</summary>
internal static class SiteColumns
{
    public static readonly Column Station = new("station_id", "station", "site_id", "充电站编号") { IsText = true };

    /// <summary>Reads a table in which each row is one item.</summary>
    public static ReadResult<IReadOnlyList<T>> Read<T>(
        InputFile file,
        ReadOptions? options,
        Layout[] layouts,
        Func<Table, T> itemOf,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(file);
        IReadOnlyList<T> ReadRows(Source source)
        {
            List<T> items = [.. new Table(source, layouts).Rows().Select(itemOf)];
            source.Faults.ThrowIfAny();
            return items.Count > 0 ? items : throw source.Error("it has a header, but no rows");
        }

        return file.Read(options, ReadRows, cancellation);
    }
}
