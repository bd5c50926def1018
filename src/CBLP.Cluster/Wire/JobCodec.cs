using System.Security.Cryptography;
using CBLP.Cluster.Jobs;
using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver.Work;
using Google.Protobuf;
using Goal = CBLP.Cluster.Wire.Proto.Problem.Types.Goal;
using Shape = CBLP.Cluster.Wire.Proto.Problem.Types.Shape;

namespace CBLP.Cluster.Wire;

/// <summary>Between the model and the messages of job.proto.</summary>
internal static class JobCodec
{
    /// <summary>The same for two problems that differ at most in name, however their files were written.</summary>
    public static string Fingerprint(Problem problem)
    {
        var message = Encode(problem);
        message.Name = "";
        return Convert.ToHexStringLower(SHA256.HashData(message.ToByteArray()));
    }

    /// <summary>A job that is held to one tuple is another job.</summary>
    public static string Fingerprint(JobSpec spec) =>
        Fingerprint(spec.Problem) + (Encode(spec.Partition) is { } tuple ? Convert.ToHexStringLower(SHA256.HashData(tuple.ToByteArray())) : "");

    public static Proto.JobSpec Encode(JobSpec spec) => new() { Problem = Encode(spec.Problem), Partition = Encode(spec.Partition), Seed = spec.Seed };

    public static JobSpec Decode(Proto.JobSpec spec) => new(Decode(spec.Problem), Decode(spec.Partition), spec.Seed);

    public static Proto.JobAdvanced Encode(JobAdvanced advanced) => new()
    {
        Layout = Encode(advanced.Layout),
        Proof = Encode(advanced.Proof),
        FinishedBelow = advanced.FinishedBelow,
        UnitsDone = advanced.UnitsDone,
        Seconds = advanced.Seconds,
    };

    public static JobAdvanced Decode(Proto.JobAdvanced advanced) =>
        new(Decode(advanced.Layout), Decode(advanced.Proof), advanced.FinishedBelow, advanced.UnitsDone, advanced.Seconds);

    public static Proto.JobState Encode(JobState state)
    {
        var (incumbent, proof, finishedBelow, unitsDone) = state.Checkpoint;
        return new()
        {
            Spec = Encode(state.Spec),
            Attempt = state.Attempt,
            Checkpoint = Encode(new JobAdvanced(incumbent?.Layout, proof, finishedBelow, unitsDone, state.Seconds)),
            HistorySeconds = { state.History.Select(point => point.Seconds) },
            HistoryValues = { state.History.Select(point => point.Value) },
        };
    }

    public static JobState Decode(Proto.JobState state) => JobState.Apply(new JobState(Decode(state.Spec), state.Attempt, Checkpoint.Start), Decode(state.Checkpoint)) with
    {
        History = [.. state.HistorySeconds.Zip(state.HistoryValues, (seconds, value) => new Milestone(seconds, value))],
    };

    public static Proto.Partition? Encode(Partition? partition) => partition is null ? null : new() { ShelfCount = partition.ShelfCount, ShelfOf = { partition.ShelfOf } };

    public static Partition? Decode(Proto.Partition? partition) => partition is null ? null : new([.. partition.ShelfOf], partition.ShelfCount);

    public static Proto.Layout? Encode(Layout? layout) => layout is null ? null : new() { Partition = Encode(layout.Partition), X = { layout.X }, Y = { layout.Y } };

    public static Layout? Decode(Proto.Layout? layout) => layout is null ? null : new(Decode(layout.Partition)!, [.. layout.X], [.. layout.Y]);

    public static Proto.Proof Encode(Proof proof) =>
        proof.Infeasibility is { } reason ? new() { LowerBound = proof.LowerBound, Infeasibility = reason } : new() { LowerBound = proof.LowerBound };

    public static Proof Decode(Proto.Proof proof) => new(proof.LowerBound, proof.HasInfeasibility ? proof.Infeasibility : null);

    private static Proto.Problem Encode(Problem problem)
    {
        var (balance, objects) = (problem.Balance, problem.Objects);
        var (shape, radius, topRadius) = problem.Container switch
        {
            Cylinder cylinder => (Shape.Cylinder, cylinder.Radius, default(double?)),
            Cone cone => (Shape.Cone, cone.BottomRadius, cone.TopRadius),
            Paraboloid paraboloid => (Shape.Paraboloid, paraboloid.Radius, null),
            _ => throw new ArgumentException("The container's shape has no wire form.", nameof(problem)),
        };
        var message = new Proto.Problem
        {
            Name = problem.Name,
            Shape = shape,
            Shelves = { problem.Container.Shelves },
            Goal = problem.Objective == Objective.Radius ? Goal.Radius : Goal.Deviation,
            MassOrder = problem.MassOrder,
            TargetX = balance.TargetX,
            TargetY = balance.TargetY,
            Ids = { objects.Select(item => item.Id) },
            Radii = { objects.Select(item => item.Radius) },
            Heights = { objects.Select(item => item.Height) },
            Masses = { objects.Select(item => item.Mass) },
        };
        IfGiven(radius, value => message.Radius = value);
        IfGiven(topRadius, value => message.TopRadius = value);
        IfGiven(balance.TargetZ, value => message.TargetZ = value);
        IfGiven(balance.ToleranceX, value => message.ToleranceX = value);
        IfGiven(balance.ToleranceY, value => message.ToleranceY = value);
        IfGiven(balance.ToleranceZ, value => message.ToleranceZ = value);
        return message;
    }

    private static Problem Decode(Proto.Problem problem) => new(
        problem.Shape switch
        {
            Shape.Cylinder => new Cylinder(problem.Shelves, problem.HasRadius ? problem.Radius : null),
            Shape.Cone => new Cone(problem.Shelves, problem.Radius, problem.TopRadius),
            Shape.Paraboloid => new Paraboloid(problem.Shelves, problem.Radius),
            _ => throw new InvalidDataException("The container's shape is from a later version."),
        },
        problem.Goal switch
        {
            Goal.Radius => Objective.Radius,
            Goal.Deviation => Objective.Deviation,
            _ => throw new InvalidDataException("The objective is from a later version."),
        },
        problem.Ids.Select((id, i) => new LayoutObject(id, problem.Radii[i], problem.Heights[i], problem.Masses[i])),
        new Balance(
            problem.TargetX, problem.TargetY, problem.HasTargetZ ? problem.TargetZ : null, problem.HasToleranceX ? problem.ToleranceX : null,
            problem.HasToleranceY ? problem.ToleranceY : null, problem.HasToleranceZ ? problem.ToleranceZ : null),
        problem.MassOrder, problem.Name);

    private static void IfGiven(double? value, Action<double> set)
    {
        if (value is { } given)
            set(given);
    }
}
