using System.Runtime.InteropServices;

namespace CBLP.Ipopt;

/// <summary>Where the IPOPT shared library is looked for, and what to do when it is not there.</summary>
internal static class IpoptLibrary
{
    /// <summary>The environment variable that names the library's file. When it is set, nothing else is tried.</summary>
    public const string PathVariable = "CBLP_IPOPT";

    public static string InstallAdvice =>
        (OperatingSystem.IsWindows() ? "Unpack a release from github.com/coin-or/Ipopt and add its bin folder to PATH"
        : OperatingSystem.IsMacOS() ? "Install it with `brew install ipopt`"
        : "Install it with `sudo apt-get install coinor-libipopt1v5` (Debian, Ubuntu) or `sudo dnf install coin-or-Ipopt` (Fedora)")
        + $", or set {PathVariable} to the library's file.";

    /// <exception cref="DllNotFoundException">No candidate loads.</exception>
    internal static nint Load()
    {
        var setting = Environment.GetEnvironmentVariable(PathVariable);
        foreach (var candidate in string.IsNullOrEmpty(setting) ? Candidates(CurrentPlatform, Environment.GetEnvironmentVariable) : [setting])
        {
            if (NativeLibrary.TryLoad(candidate, out var library) && NativeLibrary.TryGetExport(library, "IpoptSolve", out _))
                return library;
        }

        throw new DllNotFoundException(string.IsNullOrEmpty(setting)
            ? "IPOPT is not installed."
            : $"IPOPT could not be loaded from {setting}, which {PathVariable} names.");
    }

    /// <summary>Bare names, for the system's own search, then the folders of the usual package managers. Major version 3 is IPOPT 3.13 and 3.14; 1 is 3.11 and 3.12.</summary>
    internal static IEnumerable<string> Candidates(OSPlatform platform, Func<string, string?> environment)
    {
        var conda = environment("CONDA_PREFIX");
        (string[] Names, string?[] Folders) places =
            platform == OSPlatform.Windows ? (["ipopt-3.dll", "libipopt-3.dll", "ipopt.dll", "libipopt-1.dll"], [conda is null ? null : $"{conda}/Library/bin", "C:/msys64/ucrt64/bin", "C:/msys64/mingw64/bin"])
            : platform == OSPlatform.OSX ? (["libipopt.3.dylib", "libipopt.dylib", "libipopt.1.dylib"], [conda is null ? null : $"{conda}/lib", "/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib"])
            : (["libipopt.so.3", "libipopt.so.1", "libipopt.so"], [conda is null ? null : $"{conda}/lib", "/usr/local/lib", "/usr/local/lib64"]);
        return places.Names.Concat(places.Folders.OfType<string>().SelectMany(folder => places.Names.Select(name => Path.Combine(folder, name))));
    }

    private static OSPlatform CurrentPlatform => OperatingSystem.IsWindows() ? OSPlatform.Windows : OperatingSystem.IsMacOS() ? OSPlatform.OSX : OSPlatform.Linux;
}
