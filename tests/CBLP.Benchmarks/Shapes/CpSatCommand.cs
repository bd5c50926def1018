using System.CommandLine;
using CBLP.Benchmarks.Race;
using CBLP.Formats.Files;
using CBLP.Formats.Json;
using CBLP.Model;
using Google.OrTools.Sat;

namespace CBLP.Benchmarks.Shapes;

/// <summary>CP-SAT as a program of its own, so that a race holds it to its cores and verifies its result like any other.</summary>
internal sealed class CpSatCommand : Command
{
    private readonly Argument<string> _problem = new("PROBLEM");
    private readonly Option<double> _seconds = new("--seconds")
    {
        Description = "For the solver alone, once the model is built.",
        DefaultValueFactory = _ => 30,
    };
    private readonly Option<int> _workers = new("--workers") { DefaultValueFactory = _ => Environment.ProcessorCount };
    private readonly Option<int> _seed = new("--seed") { DefaultValueFactory = _ => 1 };
    private readonly Option<double?> _stopAt = new("--stop-at") { Description = "End once the value is this good." };
    private readonly Option<string> _out = new("--out") { Description = "The result file.", Required = true };

    public CpSatCommand()
        : base(
            "cp-sat",
            "Pack boxes of whole sizes at right angles with CP-SAT, and print \"SECONDS VALUE\" for each gain."
        )
    {
        Add(_problem);
        Array.ForEach<Option>([_seconds, _workers, _seed, _stopAt, _out], Add);
        SetAction(Run);
    }

    public static Entrant AsEntrant(double seconds, int cores, int workers)
    {
        string[] command =
        [
            Environment.ProcessPath!,
            "cp-sat",
            "{problem}",
            "--seconds",
            $"{seconds}",
            "--workers",
            $"{workers}",
        ];
        return new Entrant(
            "CP-SAT",
            cores,
            [.. command, "--seed", "{seed}", "--stop-at", "{stop}", "--out", "{result}"]
        );
    }

    private void Run(ParseResult parsed)
    {
        var (path, seed) = (parsed.GetRequiredValue(_problem), parsed.GetValue(_seed));
        var problem = ProblemReader.Read(path);
        var model = new CpSatModel(
            WholeBoxes.Of(problem)
                ?? throw new FormatException(
                    $"{path} is not only boxes of whole sizes at right angles on one shelf of a box."
                )
        );
        using var solver = new CpSolver();
        solver.StringParameters =
            $"max_time_in_seconds:{parsed.GetValue(_seconds)} num_workers:{parsed.GetValue(_workers)} random_seed:{seed}";
        using var progress = new Progress(problem.Aim, parsed.GetValue(_stopAt));
        var status = solver.Solve(model.Model, progress);

        // The time can end in the presolve, before the solver has taken up its start.
        var layout = status is CpSolverStatus.Optimal or CpSolverStatus.Feasible ? model.LayoutIn(solver) : model.Start;
        var proof = status switch
        {
            CpSolverStatus.ModelInvalid => throw new InvalidOperationException(model.Model.Validate()),
            CpSolverStatus.Infeasible => new Proof(0, "CP-SAT has ruled out every layout"),
            CpSolverStatus.Unknown => Proof.Trivial,
            _ when problem.Aim.IsMaximized => Proof.Trivial with { UpperBound = solver.BestObjectiveBound },
            _ => new Proof(solver.BestObjectiveBound),
        };
        var result = new Result(problem, layout is null ? null : new MeasuredLayout(problem, layout), proof, seed);
        ResultFile.Write(parsed.GetRequiredValue(_out), result);
    }

    private sealed class Progress(Aim aim, double? stopAt) : CpSolverSolutionCallback
    {
        public override void OnSolutionCallback()
        {
            Console.WriteLine($"{WallTime():F2} {ObjectiveValue()}");
            if (Aim.Reaches(ObjectiveValue(), stopAt, aim.IsMaximized))
                StopSearch();
        }
    }
}
