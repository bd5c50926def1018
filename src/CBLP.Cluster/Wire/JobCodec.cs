using System.Security.Cryptography;
using System.Text;
using CBLP.Cluster.Messages;
using CBLP.Model;
using CBLP.Solver.Work;
using Google.Protobuf;

namespace CBLP.Cluster.Wire;

/// <summary>Between the model and the messages of job.proto.</summary>
internal static class JobCodec
{
    /// <summary>
    /// The same for two problems that differ at most in their labels, however their files were written.
    /// </summary>
    public static string Fingerprint(Problem problem)
    {
        var message = ProblemCodec.Encode(problem);
        message.Name = message.LengthUnit = message.MassUnit = "";
        message.IsGivenByDiameter = false;
        return Convert.ToHexStringLower(SHA256.HashData(message.ToByteArray()));
    }

    /// <summary>A study, or a search for alternatives, is another question than that of its problem alone.</summary>
    public static string FingerprintOfQuestion(JobSpec spec)
    {
        if (spec is { Study: null, Alternatives: 1 })
            return Fingerprint(spec.Problem);
        var problems = spec.Study?.Cases.Select(one => one.Problem) ?? [spec.Problem];
        var text = $"{string.Join(' ', problems.Select(Fingerprint))} {spec.Alternatives}";
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(text)));
    }

    /// <summary>A job that is held to one tuple is another job.</summary>
    public static string Fingerprint(JobSpec spec) =>
        FingerprintOfQuestion(spec)
        + (Encode(spec.Partition) is { } tuple ? Convert.ToHexStringLower(SHA256.HashData(tuple.ToByteArray())) : "");

    public static Proto.JobSpec Encode(JobSpec spec) =>
        new()
        {
            Problem = ProblemCodec.Encode(spec.Problem),
            Partition = Encode(spec.Partition),
            Seed = spec.Seed,
            Study = spec.Study is { } study ? StudyCodec.Encode(study) : null,
            OtherLayouts = spec.Alternatives - 1,
            Design = spec.Design is { } design
                ? new()
                {
                    ShelfOf = { design.ShelfOf },
                    X = { design.X },
                    Y = { design.Y },
                    Angles = { design.Angles },
                    Hanging = { design.Hanging },
                }
                : null,
            Provenance = spec.Provenance is { } provenance ? Encode(provenance) : null,
            Parent = spec.Parent is { } parent
                ? new()
                {
                    Id = parent.Id,
                    Name = parent.Name,
                    Changes = { parent.Changes },
                }
                : null,
        };

    public static JobSpec Decode(Proto.JobSpec spec) => Decode(spec, ProblemCodec.Decode(spec.Problem));

    public static Proto.JobAdvanced Encode(JobAdvanced advanced)
    {
        var message = new Proto.JobAdvanced
        {
            Layout = Encode(advanced.Layout),
            Proof = Encode(advanced.Proof),
            FinishedBelow = advanced.FinishedBelow,
            UnitsDone = advanced.UnitsDone,
            Seconds = advanced.Seconds,
            Run = Encode(advanced.Run),
            Alternatives = advanced.Alternatives is { } others ? new() { Layouts_ = { others.Select(Encode) } } : null,
            Cases = { advanced.Cases.Select(StudyCodec.Encode) },
        };
        if (advanced.Cooled is { } cooled)
            message.Cooled = cooled;
        return message;
    }

    public static JobAdvanced Decode(Proto.JobAdvanced advanced) =>
        new(
            Decode(advanced.Layout),
            Decode(advanced.Proof),
            advanced.FinishedBelow,
            advanced.UnitsDone,
            advanced.Seconds
        )
        {
            Cooled = advanced.HasCooled ? advanced.Cooled : null,
            Run = Decode(advanced.Run),
            Alternatives = advanced.Alternatives is { } others
                ? [.. others.Layouts_.Select(other => Decode(other)!)]
                : null,
            Cases = [.. advanced.Cases.Select(StudyCodec.Decode)],
        };

    public static Proto.JobState Encode(JobState state) =>
        new()
        {
            Spec = Encode(state.Spec),
            Attempt = state.Attempt,
            Checkpoint = Encode(JobAdvanced.Between(Checkpoint.Start, state.Checkpoint, state.Seconds)),
            HistorySeconds = { state.History.Select(point => point.Seconds) },
            HistoryValues = { state.History.Select(point => point.Value) },
        };

    public static JobState Decode(Proto.JobState state) =>
        JobState.Apply(new JobState(Decode(state.Spec), state.Attempt, Checkpoint.Start), Decode(state.Checkpoint)) with
        {
            History =
            [
                .. state.HistorySeconds.Zip(state.HistoryValues, (seconds, value) => new Milestone(seconds, value)),
            ],
        };

    public static Proto.Partition? Encode(Partition? partition) =>
        partition is null
            ? null
            : new()
            {
                ShelfCount = partition.ShelfCount,
                ShelfOf = { partition.ShelfOf },
                Hanging = { partition.Hanging },
            };

    public static Partition? Decode(Proto.Partition? partition) =>
        partition is null
            ? null
            : new([.. partition.ShelfOf], partition.ShelfCount) { Hanging = [.. partition.Hanging] };

    public static Proto.Layout? Encode(Layout? layout) =>
        layout is null
            ? null
            : new()
            {
                Partition = Encode(layout.Partition),
                X = { layout.X },
                Y = { layout.Y },
                Angles = { layout.Angles },
                LeftOut = { layout.LeftOut },
            };

    public static Layout? Decode(Proto.Layout? layout) =>
        layout is null
            ? null
            : new(Decode(layout.Partition)!, [.. layout.X], [.. layout.Y], [.. layout.Angles])
            {
                LeftOut = [.. layout.LeftOut],
            };

    public static Proto.Proof Encode(Proof proof)
    {
        var message = new Proto.Proof { LowerBound = proof.LowerBound };
        if (proof.Infeasibility is { } reason)
            message.Infeasibility = reason;
        if (double.IsFinite(proof.UpperBound))
            message.UpperBound = proof.UpperBound;
        return message;
    }

    public static Proof Decode(Proto.Proof proof) =>
        new(proof.LowerBound, proof.HasInfeasibility ? proof.Infeasibility : null)
        {
            UpperBound = proof.HasUpperBound ? proof.UpperBound : double.PositiveInfinity,
        };

    private static JobSpec Decode(Proto.JobSpec spec, Problem problem) =>
        new(
            problem,
            Decode(spec.Partition),
            spec.Seed,
            spec.Design is { } design
                ? new([.. design.ShelfOf], [.. design.X], [.. design.Y])
                {
                    Angles = [.. design.Angles],
                    Hanging = [.. design.Hanging],
                }
                : null
        )
        {
            Provenance = spec.Provenance is { } provenance ? Decode(provenance) : null,
            Parent = spec.Parent is { } parent ? new(parent.Id, parent.Name, [.. parent.Changes]) : null,
            Study = spec.Study is { } study ? StudyCodec.Decode(study, problem) : null,
            Alternatives = spec.OtherLayouts + 1,
        };

    private static Proto.Provenance Encode(Provenance provenance)
    {
        var message = new Proto.Provenance { Files = { provenance.Files }, Flags = { provenance.Flags } };
        if (provenance.Date is { } date)
            message.Day = date.DayNumber;
        if (provenance.Release is { } release)
            message.Release = release;
        if (provenance.StandIns is { } standIns)
            message.StandIns = new() { Masses = standIns.Masses, Heights = standIns.Heights };
        return message;
    }

    private static Provenance Decode(Proto.Provenance provenance) =>
        new([.. provenance.Files], [.. provenance.Flags])
        {
            Date = provenance.HasDay ? DateOnly.FromDayNumber(provenance.Day) : null,
            Release = provenance.HasRelease ? provenance.Release : null,
            StandIns = provenance.StandIns is { } standIns ? new(standIns.Masses, standIns.Heights) : null,
        };

    private static Proto.RunState? Encode(RunState? run) =>
        run is null
            ? null
            : new()
            {
                Layout = Encode(run.Layout),
                Progress = run.Progress,
                Gap = run.Gap,
                Round = (uint)run.Round,
            };

    private static RunState? Decode(Proto.RunState? run) =>
        Decode(run?.Layout) is { } layout
            ? new RunState(layout, run!.Progress) { Gap = run.Gap, Round = (int)run.Round }
            : null;
}
