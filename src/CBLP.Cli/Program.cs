using System.CommandLine;
using CBLP.Cli;
using CBLP.Cli.Commands;
using CBLP.Cli.Display;
using CBLP.Cluster.Storage;
using CBLP.Formats;

var root = new RootCommand("Lays out upright cylinders on the shelves of a round container, as narrow or as well balanced as can be.")
{
    new SolveCommand(),
    new VerifyCommand(),
};

// A file whose name starts with @ is a file, and not a list of arguments.
var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Errors.Count > 0)
{
    var command = parsed.CommandResult.Command == root ? "cblp" : $"cblp {parsed.CommandResult.Command.Name}";
    var cause = parsed.UnmatchedTokens is [var stray, ..] ? $"\"{stray}\" is not understood" : parsed.Errors[0].Message.TrimEnd('.');
    return (int)Messages.Fail(ExitCode.BadInput, $"{cause}. See `{command} --help`.");
}

try
{
    return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
}
catch (BadInputException fault)
{
    return (int)Messages.Fail(ExitCode.BadInput, fault.Message);
}
catch (StoreException fault)
{
    return (int)Messages.Fail(ExitCode.Unavailable, $"{fault.Message}. Mend that, or name another store with --store.");
}
