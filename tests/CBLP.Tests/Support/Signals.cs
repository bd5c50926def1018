using System.Diagnostics;

namespace CBLP.Tests.Support;

internal static class Signals
{
    public static void Send(string signal, int processId)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {processId}"]);
        kill.WaitForExit();
        Assert.Equal(0, kill.ExitCode);
    }
}
