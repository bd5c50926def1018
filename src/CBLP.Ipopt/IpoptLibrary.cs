using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace CBLP.Ipopt;

/// <summary>Where the IPOPT shared library is looked for, and what to do when it is not there.</summary>
internal static partial class IpoptLibrary
{
    /// <summary>
    /// The environment variable that names the library's file. When it is set, nothing else is tried.
    /// </summary>
    public const string PathVariable = "CBLP_IPOPT";

    /// <summary>Earlier releases read a stray <c>ipopt.opt</c> even when told not to.</summary>
    public const string LeastRelease = "3.11.2";

    /// <summary>The C interface tells its release only since 3.14.18, but the file of 3.11.x is numbered 1.9.x.</summary>
    private static readonly Version LeastFileVersion = new(1, 9, 2);

    public static string InstallAdvice =>
        (
            OperatingSystem.IsWindows()
                ? "Unpack a release from github.com/coin-or/Ipopt and add its bin folder to PATH"
            : OperatingSystem.IsMacOS() ? "Install it with `brew install ipopt`"
            : "Install it with `sudo apt-get install coinor-libipopt3` "
                + "(Debian, Ubuntu; `coinor-libipopt1v5` in older releases) or `sudo dnf install coin-or-Ipopt` (Fedora)"
        ) + $", or set {PathVariable} to the library's file. It must be {LeastRelease} or later.";

    /// <exception cref="DllNotFoundException">No candidate loads.</exception>
    internal static nint Load()
    {
        var setting = Environment.GetEnvironmentVariable(PathVariable);
        string[] candidates = string.IsNullOrEmpty(setting)
            ? [.. Candidates(CurrentPlatform, Environment.GetEnvironmentVariable)]
            : [setting];
        foreach (var candidate in candidates)
        {
            if (
                NativeLibrary.TryLoad(candidate, out var library)
                && NativeLibrary.TryGetExport(library, "IpoptSolve", out _)
            )
            {
                RefuseOldRelease();
                return library;
            }
        }

        var present = candidates.FirstOrDefault(File.Exists);
        var cause = present is null ? "" : $" {WhyNotLoaded(present)}";
        throw new DllNotFoundException(
            !string.IsNullOrEmpty(setting)
                ? $"IPOPT could not be loaded from {setting}, which {PathVariable} names.{cause}"
            : present is not null ? $"IPOPT could not be loaded from {present}.{cause}"
            : "IPOPT is not installed."
        );
    }

    /// <summary>
    /// A conda IPOPT needs the newer C++ runtime that stands beside it. .NET loads the system's first, unless the
    /// process starts with this one.
    /// </summary>
    /// <returns>That runtime's file, if there is one.</returns>
    internal static string? OwnRuntime(Func<string, string?> environment)
    {
        var library =
            environment(PathVariable) is { Length: > 0 } setting ? setting
            : environment("CONDA_PREFIX") is { } conda ? $"{conda}/lib/libipopt.so.3"
            : null;
        return
            File.Exists(library)
            && Path.GetFullPath(Path.Combine(library, "..", "libstdc++.so.6")) is var runtime
            && File.Exists(runtime)
            ? runtime
            : null;
    }

    /// <summary>
    /// Bare names, for the system's own search, then the folders of the usual package managers. Major version 3 is
    /// IPOPT 3.13 and 3.14; 1 is 3.11 and 3.12.
    /// </summary>
    internal static IEnumerable<string> Candidates(OSPlatform platform, Func<string, string?> environment)
    {
        var conda = environment("CONDA_PREFIX");
        (string[] Names, string?[] Folders) places =
            platform == OSPlatform.Windows
                ? (
                    ["ipopt-3.dll", "libipopt-3.dll", "ipopt.dll", "libipopt-1.dll"],
                    [conda is null ? null : $"{conda}/Library/bin", "C:/msys64/ucrt64/bin", "C:/msys64/mingw64/bin"]
                )
            : platform == OSPlatform.OSX
                ? (
                    ["libipopt.3.dylib", "libipopt.dylib", "libipopt.1.dylib"],
                    [conda is null ? null : $"{conda}/lib", "/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib"]
                )
            : (
                ["libipopt.so.3", "libipopt.so.1", "libipopt.so"],
                [conda is null ? null : $"{conda}/lib", "/usr/local/lib", "/usr/local/lib64"]
            );
        return places.Names.Concat(
            places
                .Folders.OfType<string>()
                .SelectMany(folder => places.Names.Select(name => Path.Combine(folder, name)))
        );
    }

    private static void RefuseOldRelease()
    {
        using var process = Process.GetCurrentProcess();
        foreach (var file in process.Modules.Cast<ProcessModule>().Select(module => module.FileName))
        {
            // A build from the development branch is numbered 0.0.0, which tells nothing.
            var number = FileVersion().Match(file).Groups[1].Value;
            if (Version.TryParse(number, out var version) && version.Major > 0 && version < LeastFileVersion)
                throw new DllNotFoundException($"The IPOPT in {file} is older than {LeastRelease}.");
        }
    }

    [GeneratedRegex(@"libipopt(?:\.so)?\.([0-9]+\.[0-9]+\.[0-9]+)")]
    private static partial Regex FileVersion();

    private static string WhyNotLoaded(string file)
    {
        try
        {
            NativeLibrary.Load(file);
            return "It has no function IpoptSolve.";
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            // The loader's own words come last, after .NET's general advice.
            return $"The system says: {error.Message.TrimEnd().Split('\n')[^1].TrimEnd('.')}.";
        }
    }

    private static OSPlatform CurrentPlatform =>
        OperatingSystem.IsWindows() ? OSPlatform.Windows
        : OperatingSystem.IsMacOS() ? OSPlatform.OSX
        : OSPlatform.Linux;
}
