namespace EvScheduling.IO;

/// <summary>The columns of a table of charging sessions.</summary>
internal static class SessionColumns
{
    public static readonly Column Id = new("id", "session_id", "transaction_id", "vehicle_id", "vehicle", "编号")
    {
        IsText = true,
    };

    public static readonly Column ArrivalMinute = new("arrival_min", "arrival_minute", "arrival_minutes")
    {
        Unit = Unit.Minute,
    };

    public static readonly Column ArrivalTime = new(
        "arrival_time",
        "arrival",
        "connection_time",
        "plug_in_time",
        "start_time",
        "start",
        "Ankunft",
        "到达时间",
        "transaction_start",
        "start_plugin",
        "started",
        "start_date"
    )
    {
        IsText = true,
        IsTime = true,
    };

    public static readonly Column ArrivalDate = new("arrival_date", "start_date", "date", "Datum", "日期")
    {
        IsText = true,
    };

    public static readonly Column DepartureMinute = new("departure_min", "departure_minute", "departure_minutes")
    {
        Unit = Unit.Minute,
    };

    public static readonly Column DepartureTime = new(
        "departure_time",
        "departure",
        "disconnect_time",
        "plug_out_time",
        "end_time",
        "end",
        "Abfahrt",
        "离开时间",
        "transaction_stop",
        "end_plugout",
        "ended",
        "stop",
        "end_date"
    )
    {
        IsText = true,
        IsTime = true,
    };

    public static readonly Column DepartureDate = new("departure_date", "end_date") { IsText = true };

    public static readonly Column Duration = new(
        "duration_min",
        "duration",
        "duration_hours",
        "duration_h",
        "duration_s",
        "total_duration",
        "total_duration_hh_mm_ss",
        "plugin_duration",
        "connected_time",
        "Dauer",
        "charging_time_hh_mm_ss"
    )
    {
        Unit = Unit.Minute,
    };

    // Neither the requested nor the delivered energy of a log is among these names: which to plan for is a choice.
    public static readonly Column Energy = new(
        "energy_kwh",
        "energy",
        "kwh",
        "Energie",
        "充电量",
        "total_energy",
        "total_kwh",
        "kwh_total",
        "el_kwh"
    )
    {
        Unit = Unit.Kwh,
    };

    public static readonly Column MaxPower = new("max_power_kw", "max_power", "max_kw", "power_max_kw", "最大功率")
    {
        Unit = Unit.Kw,
    };

    public static readonly Column MinPower = new("min_power_kw", "min_power", "min_kw", "power_min_kw", "最小功率")
    {
        Unit = Unit.Kw,
    };

    public static readonly Column Vehicle = new("vehicle_id", "vehicle") { IsText = true };

    public static readonly Column Charger = new("charger_id", "charger") { IsText = true };

    public static readonly Column Priority = new("priority");

    public static readonly Column Efficiency = new("efficiency");

    public static readonly Column Trip = new("trip_kwh") { Unit = Unit.Kwh };

    /// <summary>A battery, or a model that has one, may stand in the place of the energy.</summary>
    public static Layout[] Layouts { get; } =
    [
        .. new[] { Energy, VehicleColumns.BatteryCapacity, VehicleColumns.Model }.SelectMany<Column, Layout>(need =>
            [
                LayoutWith(ArrivalTime, DepartureTime, need),
                LayoutWith(ArrivalMinute, DepartureMinute, need),
                LayoutWith(ArrivalTime, DepartureMinute, need),
                LayoutWith(ArrivalMinute, DepartureTime, need),
                LayoutWith(ArrivalTime, Duration, need),
                LayoutWith(ArrivalMinute, Duration, need),
            ]
        ),
    ];

    private static Layout LayoutWith(Column arrival, Column departure, Column need)
    {
        Column[] required =
            need == Energy ? [arrival, departure, need] : [arrival, departure, need, VehicleColumns.Soc];
        Column[] times = [ArrivalMinute, ArrivalTime, ArrivalDate, DepartureMinute, DepartureTime, DepartureDate];
        Column[] ofSite = [SiteColumns.Station, Charger, VehicleColumns.Phases, Priority, Efficiency];
        Column[] ofBattery =
        [
            VehicleColumns.BatteryCapacity,
            VehicleColumns.Soc,
            VehicleColumns.TargetSoc,
            VehicleColumns.Curve,
            VehicleColumns.Model,
            Trip,
        ];
        Column[] all = [Id, Vehicle, Energy, MaxPower, MinPower, .. times, .. ofSite, .. ofBattery];
        return new Layout(required, [.. all.Except(required)]) { ColumnOption = "--session-column" };
    }
}
