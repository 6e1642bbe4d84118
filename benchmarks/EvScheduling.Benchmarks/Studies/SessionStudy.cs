using System.Globalization;
using System.Text;
using ExcelDataReader;
using MathNet.Numerics.Interpolation;

namespace EvScheduling.Benchmarks;

/// <summary>
/// How well the model predicts the length of measured fast-charging sessions, from each one's energy, states of charge
/// and peak power. The sessions are from EPFL's Distributed Electrical Systems Laboratory.
/// </summary>
internal static class SessionStudy
{
    private const double WattsPerKw = 1000;
    private const double FullPercent = 100;

    public static void Run()
    {
        var sessions = Read(Path.Combine(Inputs.Folder, "data/sessions/epfl-fast-charging.xlsx"));
        Markdown.Header(
            Console.Out,
            "model",
            "sessions",
            "median error",
            "90th percentile",
            "median of predicted / measured"
        );
        foreach (var curve in (ChargeCurve?[])[null, ChargeCurve.Typical])
        {
            double[] ratios = [.. sessions.Select(session => PredictMinutes(session, curve) / session.Minutes)];
            double[] errors = [.. ratios.Select(ratio => Math.Abs(ratio - 1)).Order()];
            Markdown.Row(
                Console.Out,
                curve is null ? "constant power" : "typical curve",
                $"{sessions.Count}",
                $"{errors.Median():0.0%}",
                $"{errors[errors.Length * 9 / 10]:0.0%}",
                $"{ratios.Median():F2}"
            );
        }
    }

    private static double PredictMinutes(Session session, ChargeCurve? curve)
    {
        // The capacity is what makes the measured energy fill the measured share.
        double capacityKwh = session.EnergyKwh / (session.SocOut - session.SocIn);
        var vehicle = new Vehicle("car", default)
        {
            Battery = new Battery(capacityKwh, session.SocIn) { TargetStateOfCharge = session.SocOut },
            MaxPowerKw = session.PeakKw / HighestShare(session, curve),
            ChargeCurve = curve,
        };
        var station = new Station("station", default, [new Charger(session.PeakKw) { Current = CurrentKind.Dc }]);
        return new ScheduleBuilder()
            .AddStations(station)
            .AddVehicles(vehicle)
            .UseNearest()
            .Solve()
            .Metrics.MeanTotalMinutes;
    }

    // A car that arrives half full peaks under its maximum power, by the curve's share there.
    private static double HighestShare(Session session, ChargeCurve? curve)
    {
        if (curve is null)
        {
            return 1;
        }

        var linear = LinearSpline.Interpolate(
            curve.Points.Select(point => point.StateOfCharge),
            curve.Points.Select(point => point.Power)
        );
        var passed = curve.Points.Where(point =>
            point.StateOfCharge > session.SocIn && point.StateOfCharge < session.SocOut
        );
        return passed
            .Select(point => point.Power)
            .Append(linear.Interpolate(session.SocIn))
            .Append(linear.Interpolate(session.SocOut))
            .Max();
    }

    private static List<Session> Read(string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var file = File.OpenRead(path);
        using var sheet = ExcelReaderFactory.CreateReader(file);
        sheet.Read();
        List<string> header = [.. Enumerable.Range(0, sheet.FieldCount).Select(sheet.GetString)];
        double Cell(string name) =>
            Convert.ToDouble(sheet.GetValue(header.IndexOf(name)), CultureInfo.InvariantCulture);

        DateTime Time(string name) => sheet.GetDateTime(header.IndexOf(name));

        // The sheet's own length counts both the first and the last minute in full.
        List<Session> sessions = [];
        while (sheet.Read())
        {
            sessions.Add(
                new Session(
                    (Time("Departure") - Time("Arrival")).TotalMinutes,
                    Cell("Energy (Wh)") / WattsPerKw,
                    Cell("Pmax (W)") / WattsPerKw,
                    Cell("SOC arrival") / FullPercent,
                    Cell("SOC departure") / FullPercent
                )
            );
        }

        return sessions;
    }

    private sealed record Session(double Minutes, double EnergyKwh, double PeakKw, double SocIn, double SocOut);
}
