namespace EvScheduling.IO;

/// <summary>The columns of a table of vehicles, beside those that <see cref="Layout"/> shares among tables.</summary>
internal static class VehicleColumns
{
    public const int MostPhases = 3;

    public static readonly Column Id = new(
        "id",
        "vehicle_id",
        "ev_id",
        "car_id",
        "request_id",
        "vehicle",
        "编号",
        "车辆编号",
        "车牌号",
        "vin",
        "plate",
        "name"
    )
    {
        IsText = true,
    };

    public static readonly Column Range = new(
        "range_km",
        "range",
        "remaining_range_km",
        "Reichweite",
        "Reichweite km",
        "续航里程",
        "剩余里程"
    )
    {
        Unit = Unit.Km,
    };

    public static readonly Column Speed = new("speed_kmh", "speed_kph", "speed", "速度") { Unit = Unit.Kmh };

    public static readonly Column RequestMinute = new("request_min", "request_minute", "request_minutes")
    {
        Unit = Unit.Minute,
    };

    public static readonly Column RequestTime = new(
        "request_time",
        "requested_at",
        "timestamp",
        "datetime",
        "time",
        "请求时间",
        "时间"
    )
    {
        IsText = true,
    };

    public static readonly Column RequestDate = new("request_date", "date", "日期", "Datum") { IsText = true };

    public static readonly Column Energy = new("energy_kwh", "energy", "kwh", "充电量") { Unit = Unit.Kwh };

    public static readonly Column MaxPower = new("max_power_kw", "max_power", "max_kw", "power_kw", "最大功率")
    {
        Unit = Unit.Kw,
    };

    public static readonly Column BatteryCapacity = new(
        "battery_kwh",
        "battery_capacity_kwh",
        "battery_capacity",
        "capacity_kwh",
        "电池容量"
    )
    {
        Unit = Unit.Kwh,
    };

    public static readonly Column Soc = new("soc", "state_of_charge", "soc_percent", "soc_pct", "电量", "剩余电量");

    public static readonly Column TargetSoc = new(
        "target_soc",
        "target_state_of_charge",
        "soc_target",
        "target_soc_percent",
        "target_soc_pct",
        "目标电量"
    );

    public static readonly Column Consumption = new(
        "consumption_kwh_per_100km",
        "consumption_kwh_100km",
        "kwh_per_100km",
        "kwh_100km",
        "百公里电耗"
    )
    {
        Unit = Unit.KwhPer100Km,
    };

    public static readonly Column Model = new("model", "vehicle_model", "model_id") { IsText = true };

    public static readonly Column MaxAcPower = new("max_ac_kw", "max_ac_power_kw") { Unit = Unit.Kw };

    public static readonly Column Phases = new("phases", "Phasen");

    public static readonly Column Curve = new("charge_curve", "charging_curve") { IsText = true };

    public static readonly Column Access = new("access", "access_groups") { IsText = true };

    public static readonly Column DueMinute = new("due_min", "due_minute", "due_minutes") { Unit = Unit.Minute };

    public static readonly Column DueTime = new("due_time", "due_at") { IsText = true };

    public static readonly Column DestinationX = new("dest_x", "destination_x") { IsCoordinate = true, Unit = Unit.Km };

    public static readonly Column DestinationY = new("dest_y", "destination_y") { IsCoordinate = true, Unit = Unit.Km };

    public static readonly Column DestinationLatitude = new("dest_lat", "destination_lat", "destination_latitude")
    {
        IsCoordinate = true,
    };

    public static readonly Column DestinationLongitude = new(
        "dest_lon",
        "dest_lng",
        "destination_lon",
        "destination_lng",
        "destination_longitude"
    )
    {
        IsCoordinate = true,
    };

    private const string ColumnOption = "--vehicle-column";

    private static readonly Column[] Optional =
    [
        Id,
        Range,
        Speed,
        RequestMinute,
        RequestTime,
        RequestDate,
        Energy,
        MaxPower,
        Layout.Connector,
        BatteryCapacity,
        Soc,
        TargetSoc,
        Consumption,
        Model,
        MaxAcPower,
        Phases,
        Curve,
        Access,
        DueMinute,
        DueTime,
    ];

    public static Layout[] Layouts { get; } =
    [
        new([Layout.Latitude, Layout.Longitude], [.. Optional, DestinationLatitude, DestinationLongitude])
        {
            ColumnOption = ColumnOption,
        },
        new([Layout.X, Layout.Y], [.. Optional, DestinationX, DestinationY]) { ColumnOption = ColumnOption },
        new([Layout.BothCoordinates], [.. Optional, DestinationLatitude, DestinationLongitude])
        {
            ColumnOption = ColumnOption,
        },
    ];
}
