using System.CommandLine;
using CBLP.Cli.Display;
using CBLP.Cli.Lifetime;
using CBLP.Formats.Json;
using CBLP.Model;

namespace CBLP.Cli.Commands;

internal sealed class VerifyCommand : Command
{
    private const int MostListed = 20;

    public VerifyCommand()
        : base("verify", "Check a result against every rule of its problem.")
    {
        var input = new ResultInput();
        input.AddTo(this);
        SetAction(parsed =>
        {
            var given = input.Read(parsed);
            return (int)Run(given, ResultReader.Read(given.File));
        });
    }

    private static ExitCode Run(GivenResult given, ClaimedResult? claimed)
    {
        if (claimed is null)
        {
            Console.WriteLine("not valid: the result holds no layout");
            return ExitCode.NoLayout;
        }

        var problem = given.Problem;
        var figures = given.OwesFigures ? claimed.FalseFigures(problem) : [];
        var violations = claimed.Check(problem).Concat(figures).Take(MostListed + 1).ToList();
        if (violations.Count == 0)
        {
            var value = new MeasuredLayout(problem, claimed.ToLayout(problem)).Value;
            Console.WriteLine($"valid: {new Amounts(problem).NamedValue(value)}");
            return ExitCode.Success;
        }

        Console.WriteLine("not valid:");
        foreach (var violation in violations.Take(MostListed))
            Console.WriteLine(Messages.Printable($"  {violation.Rule}: {violation.Message}"));
        if (violations.Count > MostListed)
            Console.WriteLine("  and more");
        return ExitCode.NoLayout;
    }
}
