namespace Svor.Model.Fleet;

/// <summary>Shares a run's threads, and its time if it has a deadline, among jobs by how long each is expected to take.</summary>
internal static class WorkShares
{
    /// <summary>Runs the jobs.</summary>
    /// <param name="jobs">Their numbers.</param>
    /// <param name="expected">The expected time for each number.</param>
    /// <param name="overdraft">How many times its share of the remaining time a job may take.</param>
    /// <param name="run">What there is to share.</param>
    /// <param name="job">Runs one, given its number and its share.</param>
    public static void Run(List<int> jobs, double[] expected, double overdraft, RunContext run, Action<int, RunContext> job)
    {
        var waiting = jobs.Sum(i => expected[i]);
        var gate = new Lock();
        void Start(int index, int threads)
        {
            Deadline? deadline;
            lock (gate)
            {
                deadline = run.Deadline?.Share(overdraft * expected[index] / Math.Max(waiting, expected[index]) * run.Threads / threads);
                waiting -= expected[index];
            }

            job(index, run with { Threads = threads, Deadline = deadline });
        }

        // Longest first balances the threads. Under a deadline it is shortest first, so that time left over goes to the long ones.
        var ordered = jobs.OrderBy(i => run.Deadline is null ? -expected[i] : expected[i]).ToList();

        // A job that is more than one thread's part of the whole gets all threads, and goes last.
        var part = waiting / run.Threads;
        var small = ordered.FindAll(i => expected[i] <= part);
        run.ForEach(small.Count, k => Start(small[k], 1));
        ordered.FindAll(i => expected[i] > part).ForEach(index => Start(index, run.Threads));
    }
}
