using CBLP.Cluster.Messages;
using CBLP.Formats;
using CBLP.Formats.Exports;
using CBLP.Model;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace CBLP.Node.Api;

/// <summary>A job's report and exports, as files to be saved.</summary>
internal static class Downloads
{
    private const int LongestName = 60;

    /// <exception cref="RefusedException">There is no such format, or no layout to write in it.</exception>
    public static IResult Of(string id, Result result, string format, HttpContext http)
    {
        var extension = $".{format.ToLowerInvariant()}";
        if (!format.All(char.IsAsciiLetter) || Exporter.Find(extension) is not { } write)
        {
            throw new RefusedException(
                RefusalKind.NotFound,
                $"there is no format {Quote.Of(format)}; they are {Exporter.Extensions.Replace(".", "")}"
            );
        }

        if (result.Study is not null && !Exporter.CanWrite(write, result))
        {
            throw new RefusedException(
                RefusalKind.Conflict,
                "a study is html or csv; add ?layout=N for one of its cases"
            );
        }
        if (!Exporter.CanWrite(write, result))
            throw new RefusedException(RefusalKind.Conflict, $"the job has no layout: {result.Reason}");

        return Of(id, result, write, extension, http);
    }

    public static IResult Of(string id, Result result, Action<Stream, Result> write, string ending, HttpContext http)
    {
        // An export may be larger than the memory. Its writer blocks while the client reads, so it has its own thread.
        http.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        Task WriteAsync(Stream body) =>
            Task.Factory.StartNew(
                () => write(body, result),
                http.RequestAborted,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );

        // As bytes to be saved, so that no browser runs an export as a page of this node.
        return Results.Stream(WriteAsync, "application/octet-stream", FileName(result.Problem.Name, id) + ending);
    }

    /// <summary>With the id, so that the files of two jobs of one name do not replace each other.</summary>
    private static string FileName(string name, string id)
    {
        var plain = name.Take(LongestName).Select(letter => char.IsLetterOrDigit(letter) ? letter : ' ');
        var words = string.Concat(plain).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var stem = string.Join('-', words.DefaultIfEmpty("layout"));
        return stem == id ? stem : $"{stem}-{id}";
    }
}
