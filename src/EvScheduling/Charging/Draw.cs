namespace EvScheduling;

/// <summary>So much energy at one power.</summary>
internal readonly record struct DrawStep(double EnergyKwh, double PowerKw)
{
    public double Minutes => EnergyKwh / PowerKw * Units.MinutesPerHour;
}

/// <summary>
/// What a charge draws if no site limit holds it back, as steps of constant power that can be enumerated once. On a
/// curve, each step has the mean power of a fine segment, so the steps take exactly as long as the curve does.
/// </summary>
internal struct Draw
{
    private readonly TaperingBattery? _battery;
    private readonly double _lastStateOfCharge;
    private double _stateOfCharge;
    private int _segment;
    private bool _isDone;

    /// <summary>A draw at one power throughout.</summary>
    public Draw(double energyKwh, double powerKw)
    {
        EnergyKwh = energyKwh;
        MostPowerKw = powerKw;
        _isDone = !(energyKwh > 0 && double.IsFinite(powerKw));
    }

    /// <summary>A draw that follows a battery's curve, under a cap.</summary>
    public Draw(double energyKwh, double capKw, TaperingBattery battery, double stateOfCharge)
        : this(energyKwh, Doubles.Min(capKw, battery.PeakKw))
    {
        _battery = battery;
        _stateOfCharge = stateOfCharge;
        _lastStateOfCharge = stateOfCharge + (energyKwh / battery.CapacityKwh);
    }

    public double EnergyKwh { get; }

    /// <summary>A power that no step is above.</summary>
    public double MostPowerKw { get; }

    public DrawStep Current { get; private set; }

    public readonly Draw GetEnumerator() => this;

    /// <summary>
    /// Before it is enumerated: the least power that the vehicle takes once it has had so much energy. A step has the
    /// mean of its segment, and so is above this on a falling curve.
    /// </summary>
    public readonly double LeastKwAfter(double energyKwh)
    {
        if (_battery is null)
        {
            return MostPowerKw;
        }

        double from = _stateOfCharge + (energyKwh / _battery.CapacityKwh);
        return Math.Min(MostPowerKw, _battery.Curve.LeastPower(from, _lastStateOfCharge) * _battery.KwPerUnit);
    }

    public bool MoveNext()
    {
        if (_isDone)
        {
            return false;
        }

        if (_battery is null || _lastStateOfCharge <= _stateOfCharge)
        {
            Current = new DrawStep(EnergyKwh, MostPowerKw);
            _isDone = true;
            return true;
        }

        Current = NextOnCurve(_battery);
        _isDone = _stateOfCharge >= _lastStateOfCharge;
        return true;
    }

    // Segments in a row over which the cap rules make one step.
    private DrawStep NextOnCurve(TaperingBattery battery)
    {
        var segments = battery.Curve.FineSegments;
        double cap = MostPowerKw / battery.KwPerUnit;
        double from = _stateOfCharge;
        while (segments[_segment].To <= from)
        {
            _segment++;
        }

        while (_stateOfCharge < _lastStateOfCharge)
        {
            ref readonly var segment = ref segments[_segment];
            double to = Doubles.Min(segment.To, _lastStateOfCharge);
            if (!segment.IsCapped(_stateOfCharge, to, cap))
            {
                if (_stateOfCharge > from)
                {
                    break;
                }

                _stateOfCharge = to;
                double meanPower = (to - from) / segment.Integrate(from, to, cap);
                return new DrawStep((to - from) * battery.CapacityKwh, meanPower * battery.KwPerUnit);
            }

            _stateOfCharge = to;
            _segment++;
        }

        return new DrawStep((_stateOfCharge - from) * battery.CapacityKwh, MostPowerKw);
    }
}
