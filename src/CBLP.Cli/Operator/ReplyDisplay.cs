using System.Globalization;
using System.Text.Json;
using CBLP.Cli.Display;
using CBLP.Formats.Json;
using CBLP.Node.Api;
using CBLP.Node.Palettes;
using Spectre.Console;

namespace CBLP.Cli.Operator;

internal static class ReplyDisplay
{
    public static void Write(Reply reply, bool asJson)
    {
        if (reply.Data is byte[] json)
        {
            using var output = StandardStream.OpenOutput();
            output.Write(json);
        }
        else if (asJson || reply.Rows is null)
        {
            Console.WriteLine(JsonSerializer.Serialize(reply.Data, ApiJson.Options));
        }
        else if (reply.Header is { } header)
        {
            var table = new Table().Border(TableBorder.Rounded);
            foreach (var name in header)
                table.AddColumn(new TableColumn(new Text(Shown(name))));
            foreach (var row in reply.Rows)
                table.AddRow(row.Select(cell => new Text(Shown(cell))));
            Messages.ConsoleOn(Console.Out).Write(table);
            if (reply.Footer is { } footer)
                Console.WriteLine(footer);
        }
        else
        {
            foreach (var row in reply.Rows)
                Console.WriteLine(string.Join("  ", row.OfType<object>().Select(Shown)));
        }
    }

    private static string Shown(object? cell) =>
        cell switch
        {
            double number => Messages.Number(number),
            Enum choice => ResultWriter.Spelled(choice),
            DateTimeOffset time => time.ToLocalTime().ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            _ => Messages.Printable($"{cell}"),
        };
}
