namespace EvScheduling;

/// <summary>A problem's idle simulators, which timelines borrow and a schedule keeps. It is thread-safe.</summary>
internal sealed class PlanSimulatorPool(SchedulingProblem problem)
{
    private readonly Stack<PlanSimulator> _idle = new();

    public PlanSimulator Borrow()
    {
        lock (_idle)
        {
            return _idle.TryPop(out var simulator) ? simulator : new PlanSimulator(problem);
        }
    }

    /// <summary>Lets go of the idle simulators, so that their memory can serve something else.</summary>
    public void Release()
    {
        lock (_idle)
        {
            _idle.Clear();
        }
    }

    public void Return(PlanSimulator simulator)
    {
        lock (_idle)
        {
            simulator.Loan++;
            _idle.Push(simulator);
        }
    }
}
