using CBLP.Cluster.Messages;
using CBLP.Node.Operations;

namespace CBLP.Node.Palettes;

/// <summary>
/// A command of the console, whole and apart from its transport. <see cref="Palette"/>s are as in Petabridge.Cmd.
/// </summary>
/// <param name="Name">Within its palette.</param>
/// <param name="Help">One sentence.</param>
/// <param name="Arguments">All are named.</param>
/// <param name="Run">Gives one reply, or for a command that follows something, replies until it is canceled.</param>
internal sealed record OperatorCommand(
    string Name,
    string Help,
    ImmutableArray<CommandArgument> Arguments,
    Func<Invocation, IAsyncEnumerable<Reply>> Run
)
{
    internal static OperatorCommand Once(
        string name,
        string help,
        Func<Invocation, Task<Reply>> run,
        params ImmutableArray<CommandArgument> arguments
    )
    {
        return new OperatorCommand(name, help, arguments, Replies);

        async IAsyncEnumerable<Reply> Replies(Invocation call)
        {
            yield return await run(call);
        }
    }
}

internal sealed record Palette(string Name, string Help, ImmutableArray<OperatorCommand> Commands)
{
    public static ImmutableArray<Palette> All { get; } =
    [JobPalette.Job, ClusterPalette.Cluster, .. InspectionPalettes.All];
}

/// <param name="Name">With its two hyphens.</param>
/// <param name="Letter">Its short form, with one.</param>
/// <param name="Placeholder">Stands for its value in the help; null for a switch that has none.</param>
/// <param name="Help">One sentence.</param>
/// <param name="IsRequired">Whether the command needs it.</param>
internal sealed record CommandArgument(
    string Name,
    string Letter,
    string? Placeholder,
    string Help,
    bool IsRequired = false
)
{
    /// <summary>The values to offer for completion.</summary>
    public Func<IOperations, CancellationToken, Task<IEnumerable<string>>>? Suggest { get; init; }

    internal RefusedException Refuse(string expected, string given) =>
        new(RefusalKind.Invalid, $"{Name}: must be {expected}, but is \"{given}\"");
}

/// <param name="Cluster">What to act on.</param>
/// <param name="Values">The arguments that were given.</param>
/// <param name="Cancellation">Ends the command.</param>
internal sealed record Invocation(
    IOperations Cluster,
    IReadOnlyDictionary<CommandArgument, string> Values,
    CancellationToken Cancellation
)
{
    public string? this[CommandArgument argument] => Values.GetValueOrDefault(argument);
}

/// <summary>
/// The same answer for programs and for people. With a header its rows are a table, and without one each is a line.
/// </summary>
/// <param name="Data">To be written as JSON; bytes are JSON already.</param>
/// <param name="Rows">Null if the JSON is for people too.</param>
/// <param name="Header">The table's column names.</param>
internal sealed record Reply(object Data, IEnumerable<object?[]>? Rows, string[]? Header = null)
{
    /// <summary>A line for people, under the table.</summary>
    public string? Footer { get; init; }
}
