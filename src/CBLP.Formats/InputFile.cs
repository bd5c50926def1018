namespace CBLP.Formats;

/// <summary>A user's file, which is read once, as it may be a pipe or an upload.</summary>
/// <param name="Path">Its name, for messages.</param>
/// <param name="Bytes">Its content.</param>
internal sealed record InputFile(string Path, byte[] Bytes)
{
    public const int MostMegabytes = 128;

    /// <exception cref="BadInputException">It cannot be read, or is over the limit.</exception>
    public static InputFile Read(string path, int mostMegabytes = MostMegabytes)
    {
        if (Directory.Exists(path))
            throw new BadInputException(path, "", "is a folder, not a file");
        try
        {
            using var file = File.OpenRead(path);
            return Read(file, path, mostMegabytes);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                path,
                "",
                fault is FileNotFoundException or DirectoryNotFoundException
                    ? "there is no such file"
                    : $"cannot be read: {fault.Message}"
            );
        }
    }

    /// <summary>Reads from where the stream stands to its end, and leaves it open.</summary>
    /// <exception cref="BadInputException">It is over the limit.</exception>
    public static InputFile Read(
        Stream stream,
        string name,
        int mostMegabytes = MostMegabytes,
        CancellationToken cancellation = default
    )
    {
        int Bounded(long length) =>
            length <= mostMegabytes << 20
                ? (int)length
                : throw new BadInputException(name, "", $"is over the limit of {mostMegabytes} MB");

        // A pipe has no length, so the limit is checked while reading too.
        using var content = new MemoryStream(
            stream.CanSeek ? Bounded(Math.Max(0, stream.Length - stream.Position)) : 0
        );
        var buffer = new byte[1 << 16];
        for (int read; (read = stream.Read(buffer)) > 0; content.Write(buffer, 0, read))
        {
            cancellation.ThrowIfCancellationRequested();
            Bounded(content.Length + read);
        }

        return new InputFile(name, content.Length == content.Capacity ? content.GetBuffer() : content.ToArray());
    }
}
