using CBLP.Formats;

namespace CBLP.Cli.Display;

/// <summary>Standard output or standard error, which may be a file on a disk that is full.</summary>
internal sealed class StandardStream(Stream stream, bool mustArrive) : Stream
{
    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>A write that fails throws a <see cref="BadInputException"/>, as that of any output file does.</summary>
    public static Stream OpenOutput() => new StandardStream(Console.OpenStandardOutput(), mustArrive: true);

    /// <summary>Puts the console's writers on such streams. A message that cannot be written ends nothing.</summary>
    public static void Install()
    {
        static StreamWriter On(Stream stream) => new(stream, Console.Out.Encoding) { AutoFlush = true };
        if (Console.IsOutputRedirected)
            Console.SetOut(On(OpenOutput()));
        if (Console.IsErrorRedirected)
            Console.SetError(On(new StandardStream(Console.OpenStandardError(), mustArrive: false)));
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            stream.Write(buffer, offset, count);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            if (mustArrive)
                throw new BadInputException("standard output", "", $"cannot be written: {fault.Message}");
        }
    }

    public override void Flush() => stream.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
