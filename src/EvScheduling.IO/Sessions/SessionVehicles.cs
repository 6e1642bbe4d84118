using EvScheduling.Power;

namespace EvScheduling.IO;

/// <summary>
/// Reads what a table of sessions tells of their vehicles: batteries, curves and models. A row's own cells win over
/// those of its model. Without a battery or a model, those columns are not looked at, since logs have their own.
/// </summary>
internal sealed class SessionVehicles
{
    private readonly Table _row;
    private readonly ModelIndex _models;
    private readonly CurveCells _curves;
    private readonly SocColumn _soc;
    private readonly SocColumn _targetSoc;
    private readonly bool _hasBatteries;
    private readonly IReadOnlyList<SiteCharger> _chargers;
    private readonly ILookup<string, SiteCharger> _chargersOfId;
    private readonly SiteCharger? _strongest;

    public SessionVehicles(Table table)
    {
        _row = table;
        _models = new ModelIndex(table);
        _curves = new CurveCells(table);
        _soc = new SocColumn(table, VehicleColumns.Soc);
        _targetSoc = new SocColumn(table, VehicleColumns.TargetSoc);
        _hasBatteries = table.Has(VehicleColumns.BatteryCapacity) || HasModels;
        _chargers = table.Source.Options.Chargers ?? [];
        _chargersOfId = _chargers.ToLookup(charger => charger.Id);
        _strongest = _chargers.MaxBy(charger => charger.PowerKw);
        if (!_hasBatteries)
        {
            Column[] ofBattery =
            [
                VehicleColumns.Soc,
                VehicleColumns.TargetSoc,
                VehicleColumns.Curve,
                SessionColumns.Trip,
            ];
            table.Source.Warnings.Unused("Columns", [.. ofBattery.Where(table.Has).Select(table.HeaderOf)]);
        }
    }

    /// <summary>Whether a session that gives no maximum power may have one from elsewhere.</summary>
    public bool KnowsPowers => HasModels || _chargers.Count > 0;

    private bool HasModels => _row.Has(VehicleColumns.Model) && _row.Source.Options.VehicleModels is not null;

    /// <summary>
    /// Adds the current row's vehicle to its session, still without the states of charge. It also returns the most
    /// power of its model, and that of its charger or else of the strongest.
    /// </summary>
    public (ChargingSession Session, double? ModelKw, double? ChargerKw) Read(ChargingSession session)
    {
        var model = _models.FindCurrent();
        var charger = _chargersOfId[session.ChargerId ?? ""].MaxBy(each => each.PowerKw) ?? _strongest;
        bool isAc = charger is { IsDc: false };
        double? modelKw = isAc ? model?.MaxAcKw ?? model?.MaxPowerKw : model?.MaxPowerKw;
        if (_hasBatteries)
        {
            _soc.Take();
            _targetSoc.Take();
            session = session with
            {
                BatteryKwh = (
                    _row.LenientNumber(VehicleColumns.BatteryCapacity, least: 0) is > 0 and var kwh
                        ? (double?)kwh
                        : null
                ) ?? model?.BatteryKwh,
                TripKwh = _row.LenientNumber(SessionColumns.Trip, least: 0),
                ChargeCurve = _curves.ReadCurrent() ?? (isAc ? null : CurveInKw(model)),
            };
        }

        return (session with { Phases = session.Phases ?? model?.Phases }, modelKw, charger?.PowerKw);
    }

    /// <summary>Fills in the states of charge, whose unit only the whole column tells.</summary>
    public void FillInStatesOfCharge(List<ChargingSession> sessions)
    {
        var soc = _soc.Fractions(companion: _targetSoc);
        var targetSoc = _targetSoc.Fractions(companion: _soc);
        for (int row = 0; row < sessions.Count && _hasBatteries; row++)
        {
            sessions[row] = sessions[row] with { StateOfCharge = soc(row), TargetStateOfCharge = targetSoc(row) };
        }
    }

    private static ChargeCurve? CurveInKw(VehicleModel? model) =>
        model?.MaxPowerKw is { } kw ? model.ChargeCurve?.InKw(kw) : model?.ChargeCurve;
}
