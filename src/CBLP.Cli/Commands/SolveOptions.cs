using System.CommandLine;
using CBLP.Solver.Work;

namespace CBLP.Cli.Commands;

/// <summary>The grammar of <c>cblp solve</c>.</summary>
internal sealed class SolveOptions
{
    private const int MostThreads = 1024;

    public Argument<string> Problem { get; } = new("PROBLEM") { Description = "The problem file (JSON)." };

    public Option<string> Out { get; } = new("--out") { HelpName = "RESULT.json", Description = "Write the result here; - is standard output." };

    public Option<TimeSpan?> Time { get; } = Values.Parsed(
        "--time", "10s", "The wall clock of the whole command. 10s by default, or no limit with --units.", "a time such as 90, 30s, 5m or 2h, up to 30 days", Values.Duration);

    public Option<long?> Seed { get; } = Values.Parsed(
        "--seed", "N", "The seed of all chance; random by default.", "a whole number", text => Values.Number(text, long.MinValue, long.MaxValue));

    public Option<int?> Threads { get; } = Values.Parsed(
        "--threads", "N", "How many workers; one for each core by default.", $"a whole number from 1 to {MostThreads}", text => Values.Number(text, 1, MostThreads));

    public Option<Strategy?> Strategy { get; } = Values.Parsed<Strategy>(
        "--strategy", "search|paper", "The method; search by default.", "search or paper",
        text => text switch { "search" => Solver.Work.Strategy.Search, "paper" => Solver.Work.Strategy.Paper, _ => null });

    public Option<string> Partition { get; } = new("--partition")
    {
        HelpName = "1,4,7|3,5,8|2,6",
        Description = "Try only this tuple: the objects' positions in the list, shelf by shelf from the bottom.",
    };

    public Option<double?> StopAt { get; } = Values.Parsed(
        "--stop-at", "VALUE", "End as soon as the value is this good.", "a number that is not negative", text => Values.Number(text, 0, double.MaxValue));

    public Option<long?> Units { get; } = Values.Parsed(
        "--units", "N", "End after this many work units. With --threads 1 and a seed, the run repeats exactly.", "a whole number of at least 1",
        text => Values.Number(text, 1, long.MaxValue));

    public Option<string> Store { get; } = new("--store")
    {
        HelpName = "FILE|postgres://…",
        Description = "Where jobs are kept; a SQLite file in your data folder by default.",
    };

    public Option<bool> Resume { get; } = new("--resume") { Description = "Go on with the latest job for this problem, for --time more." };

    public Option<bool> Verbose { get; } = new("--verbose") { Description = "Show the logs of Akka.NET and IPOPT." };

    public Option[] All => [Out, Time, Seed, Threads, Strategy, Partition, StopAt, Units, Store, Resume, Verbose];
}
