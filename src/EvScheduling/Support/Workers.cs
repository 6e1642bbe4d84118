using System.Runtime.ExceptionServices;

namespace EvScheduling;

/// <summary>Runs independent pieces of work on a bounded number of threads, and stops them on cancellation.</summary>
internal readonly record struct Workers(int Threads, CancellationToken Cancellation)
{
    /// <summary>Stands in for the scratch state of a loop that needs none.</summary>
    public static readonly Func<int> NoScratch = () => 0;

    /// <summary>One thread per core.</summary>
    public static Workers All(CancellationToken cancellation = default) =>
        new(Environment.ProcessorCount, cancellation);

    /// <summary>Does pieces of work that do not depend on each other.</summary>
    public void Invoke(params Action[] pieces) => For(pieces.Length, i => pieces[i]());

    /// <summary>Calls <paramref name="body"/> for every index below <paramref name="count"/>.</summary>
    public void For(int count, Action<int> body) => For(count, chunk: 1, NoScratch, (i, _) => body(i));

    /// <summary>
    /// Calls <paramref name="body"/> for every index below <paramref name="count"/>. A thread takes
    /// <paramref name="chunk"/> indices at a time, and makes its own scratch state if it gets any.
    /// </summary>
    public void For<TScratch>(int count, int chunk, Func<TScratch> createScratch, Action<int, TScratch> body)
    {
        int chunkCount = (int)(((long)count + chunk - 1) / chunk);
        int lastTaken = -1;
        var cancellation = Cancellation;
        RunOnThreads(Math.Min(Threads, chunkCount), WorkThroughChunks);

        void WorkThroughChunks()
        {
            int taken = Interlocked.Increment(ref lastTaken);
            if (taken >= chunkCount)
            {
                return;
            }

            var scratch = createScratch();
            while (taken < chunkCount)
            {
                cancellation.ThrowIfCancellationRequested();
                int start = taken * chunk;
                int end = Math.Min(count, start + chunk);
                for (int i = start; i < end; i++)
                {
                    body(i, scratch);
                }

                taken = Interlocked.Increment(ref lastTaken);
            }
        }
    }

    // A failure reaches the caller as itself, not wrapped, however many threads there are.
    private static void RunOnThreads(int threads, Action work)
    {
        if (threads <= 1)
        {
            work();
            return;
        }

        try
        {
            Parallel.For(0, threads, new ParallelOptions { MaxDegreeOfParallelism = threads }, _ => work());
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
