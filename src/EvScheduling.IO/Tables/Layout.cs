namespace EvScheduling.IO;

/// <summary>A kind of table: the columns that it must have and those that it may.</summary>
internal sealed record Layout(Column[] Required, Column[] Optional)
{
    public static readonly Column Latitude = new(
        "lat",
        "latitude",
        "lat_deg",
        "纬度",
        "Breitengrad",
        "Breite",
        "latitud"
    )
    {
        IsCoordinate = true,
    };

    public static readonly Column Longitude = new(
        "lon",
        "longitude",
        "lng",
        "long",
        "lon_deg",
        "经度",
        "Längengrad",
        "Laengengrad",
        "Länge",
        "longitud"
    )
    {
        IsCoordinate = true,
    };

    public static readonly Column X = new("x", "x_km") { IsCoordinate = true, Unit = Unit.Km };

    public static readonly Column Y = new("y", "y_km") { IsCoordinate = true, Unit = Unit.Km };

    public static readonly Column BothCoordinates = new(
        "position",
        "lat_lon",
        "lat_lng",
        "lat_long",
        "latitude_longitude",
        "lon_lat",
        "lng_lat",
        "coordinates",
        "coords",
        "coordonneesXY",
        "Koordinaten",
        "geo_point_2d",
        "wkt",
        "geometry",
        "geom",
        "the_geom"
    )
    {
        IsText = true,
    };

    public static readonly Column Connector = new(
        "connector",
        "connectors",
        "connector_type",
        "connector_types",
        "plug",
        "plugs",
        "plug_type",
        "socket",
        "Stecker",
        "接口",
        "接口类型"
    )
    {
        IsText = true,
    };

    /// <summary>
    /// Whether columns that are not used deserve a warning. They do in the library's own layouts. In a publisher's
    /// list they are many, and expected.
    /// </summary>
    public bool IsOwn { get; init; } = true;

    /// <summary>The tool's option that names the headers of such a table. Only the library's own have one.</summary>
    public string? ColumnOption { get; init; }

    /// <summary>Tells what a row means that is a publisher's header, or that is data with none above it.</summary>
    public Func<TableHeader, TableHeader>? Interpret { get; init; }

    /// <summary>All its columns, the required ones first.</summary>
    public IEnumerable<Column> Columns => Required.Union(Optional);

    /// <summary>The layouts of one table: with geographic positions, planar ones, and those in one cell.</summary>
    public static Layout[] WithPosition(string columnOption, Column[] required, Column[] optional) =>
        [
            new([.. required, Latitude, Longitude], optional) { ColumnOption = columnOption },
            new([.. required, X, Y], optional) { ColumnOption = columnOption },
            new([.. required, BothCoordinates], optional) { ColumnOption = columnOption },
        ];
}
